package org.ergoscope.app.recording.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.io.NumberInput;
import java.math.BigDecimal;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;

/** Parses the numbers in cells, correctly rounded and without allocating. Not thread-safe. */
final class Numbers {
    /** What a cell that is no number gives. No sample has this value, since infinities count as missing. */
    static final double BAD = Double.NEGATIVE_INFINITY;

    /** SCPI instruments write 9.9e37 for an overflow, and 9.91e37 for no reading. */
    private static final double OVERFLOW = 9.89e37;

    private static final int LONGEST = 100;

    /** The powers of ten that a double holds exactly. */
    private static final double[] POWERS =
            DoubleStream.iterate(1, power -> 10 * power).limit(23).toArray();

    private static final Pattern MISSING = Pattern.compile("(?i)[-+]?(q?nan(\\(\\w*\\))?|inf(inity)?|∞|1[.,]#[a-z]+0*"
            + "|over(flow|load|range| range)?|under(flow|range| range)?|ovl?d|ovf|ol|n/?a|null|none|missing|-+|\\*+|\\?"
            + "|#(n/a|nv|num!|value!|div/0!))");

    private final byte decimal;
    private final char[] plain = new char[LONGEST];

    Numbers(char decimal) {
        this.decimal = (byte) decimal;
    }

    /** The number less {@code base}, which is taken off before rounding; NaN for a missing sample; or {@link #BAD}. */
    double parse(byte[] bytes, int from, int to, long base) {
        if (from == to) {
            return Double.NaN;
        }
        boolean negative = bytes[from] == '-';
        int first = negative || bytes[from] == '+' ? from + 1 : from;
        long mantissa = 0;
        int point = -1;
        int at = first;
        for (; at < to; at++) {
            int digit = bytes[at] - '0';
            if (digit >= 0 && digit <= 9) {
                mantissa = 10 * mantissa + digit;
            } else if (bytes[at] == decimal && point < 0) {
                point = at;
            } else {
                break;
            }
        }
        int digits = at - first - (point < 0 ? 0 : 1);
        int exponent = at == to ? 0 : exponent(bytes, at, to);
        if (digits == 0
                || exponent == Integer.MIN_VALUE
                || to - from > LONGEST
                || (point == to - 1 && decimal == ',')) {
            return word(bytes, from, to, base);
        }
        exponent -= point < 0 ? 0 : at - point - 1;
        if (digits <= 18 && exponent <= 0 && exponent > -POWERS.length) {
            long signed = negative ? -mantissa : mantissa;
            if (base == 0 && mantissa < 1L << 53) {
                return signed / POWERS[-exponent];
            }
            if (base != 0 && exponent >= -18) {
                long scale = (long) POWERS[-exponent];
                long whole = signed / scale;
                return ((double) whole - base) + (signed - whole * scale) / POWERS[-exponent];
            }
        }
        return parseLong(bytes, from, to, base);
    }

    /** Takes Fortran's D as well as E. Gives {@code Integer.MIN_VALUE} when the bytes are no exponent. */
    private static int exponent(byte[] bytes, int from, int to) {
        int letter = bytes[from] | 0x20;
        int at = from + 1;
        boolean negative = at < to && bytes[at] == '-';
        at += negative || (at < to && bytes[at] == '+') ? 1 : 0;
        if ((letter != 'e' && letter != 'd') || at == to || to - at > 4) {
            return Integer.MIN_VALUE;
        }
        int exponent = 0;
        for (; at < to; at++) {
            int digit = bytes[at] - '0';
            if (digit < 0 || digit > 9) {
                return Integer.MIN_VALUE;
            }
            exponent = 10 * exponent + digit;
        }
        return negative ? -exponent : exponent;
    }

    /** A well-formed number that one division cannot round correctly. */
    private double parseLong(byte[] bytes, int from, int to, long base) {
        int length = to - from;
        for (int i = 0; i < length; i++) {
            byte b = bytes[from + i];
            plain[i] = b == decimal ? '.' : b > '9' ? 'e' : (char) b;
        }
        double value = NumberInput.parseDouble(plain, 0, length, true);
        if (Math.abs(value) >= OVERFLOW) {
            return Double.NaN;
        }
        return base == 0
                ? value
                : new BigDecimal(plain, 0, length)
                        .subtract(BigDecimal.valueOf(base))
                        .doubleValue();
    }

    private double word(byte[] bytes, int from, int to, long base) {
        if (to - from > LONGEST) {
            return BAD;
        }
        String text = Text.string(bytes, from, to);
        // Word processors and some locales write a true minus sign, and pad with no-break spaces.
        String typed = text.replace('\u2212', '-').replace('\u00a0', ' ').strip();
        if (!typed.equals(text)) {
            byte[] again = typed.getBytes(UTF_8);
            return parse(again, 0, again.length, base);
        }
        return MISSING.matcher(text).matches() ? Double.NaN : BAD;
    }
}
