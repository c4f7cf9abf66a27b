package org.ergoscope.app.recording.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.io.NumberInput;
import java.math.BigDecimal;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Parses the numbers in cells, correctly rounded and without allocating. Not thread-safe. */
final class Numbers {
    /** What a cell that is no number gives. No sample has this value, since infinities count as missing. */
    static final double BAD = Double.NEGATIVE_INFINITY;

    /** SCPI instruments write 9.9e37 for an overflow, and 9.91e37 for no reading. */
    private static final double OVERFLOW = 9.89e37;

    private static final int LONGEST = 100;

    /** The largest power of ten that a double holds exactly. */
    private static final int EXACT = 22;

    /** Ten to the k is {@code HIGH[k] + LOW[k]}, to 106 bits. */
    private static final double[] HIGH = IntStream.range(0, 64)
            .mapToDouble(k -> BigDecimal.TEN.pow(k).doubleValue())
            .toArray();

    private static final double[] LOW = IntStream.range(0, HIGH.length)
            .mapToDouble(
                    k -> BigDecimal.TEN.pow(k).subtract(new BigDecimal(HIGH[k])).doubleValue())
            .toArray();

    private static final Pattern MISSING = Pattern.compile("(?i)[-+]?(q?nan(\\(\\w*\\))?|inf(inity)?|∞|1[.,]#[a-z]+0*"
            + "|over(flow|load|range| range)?|under(flow|range| range)?|ovl?d|ovf|ol|n/?a|null|none|missing|-+|\\*+|\\?"
            + "|#(n/a|nv|num!|value!|div/0!))");

    private static final Pattern GROUPED =
            Pattern.compile("[-+]?[1-9]\\d{0,2}([,.' \u00a0\u202f])\\d{3}(?:\\1\\d{3}){0,5}(?:[.,]\\d++)?");

    private final byte decimal;
    private final char[] plain = new char[LONGEST];
    private int end;

    Numbers(char decimal) {
        this.decimal = (byte) decimal;
    }

    /** The number less {@code base}, which is taken off before rounding; NaN for a missing sample; or {@link #BAD}. */
    double parse(byte[] bytes, int from, int to, long base) {
        if (from == to) {
            return Double.NaN;
        }
        double value = scan(bytes, from, to, base);
        return value != BAD && end == to ? value : word(bytes, from, to, base);
    }

    double parse(String text, long base) {
        byte[] bytes = text.getBytes(UTF_8);
        return parse(bytes, 0, bytes.length, base);
    }

    /** Where the number that was scanned last ends. */
    int end() {
        return end;
    }

    /** Like {@link #parse}, for the digits that a run of bytes starts with. */
    double scan(byte[] bytes, int from, int to, long base) {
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
        end = at;
        int exponent = at < to && bytes[at] >= 'D' ? exponent(bytes, at, to) : 0;
        if (digits == 0 || end - from > LONGEST || (point == at - 1 && decimal == ',')) {
            return BAD;
        }
        exponent -= point < 0 ? 0 : at - point - 1;
        for (int i = first; digits > 19 && (bytes[i] == '0' || i == point); i++) {
            digits -= i == point ? 0 : 1;
        }
        if (digits <= 19 && exponent <= 0 && -exponent < HIGH.length) {
            double value = base == 0 ? divide(mantissa, -exponent) : less(mantissa, -exponent, negative ? -base : base);
            if (!Double.isNaN(value)) {
                return negative ? -value : value;
            }
        }
        return parseLong(bytes, from, end, base);
    }

    /**
     * An unsigned mantissa over ten to the power, or NaN in the rare case that its rounding is in doubt. Numbers that
     * were printed from doubles with all their digits are common here, and are the library's slow case.
     */
    private static double divide(long mantissa, int power) {
        boolean fits = mantissa >>> 53 == 0;
        if (fits && power <= EXACT) {
            return mantissa / HIGH[power];
        }
        long tail = fits ? 0 : mantissa & 0x7ff;
        double head = fits ? (double) mantissa : 2048.0 * (mantissa >>> 11);
        double quotient = head / HIGH[power];
        double correction = (Math.fma(-quotient, HIGH[power], head) + tail - quotient * LOW[power]) / HIGH[power];
        double doubt = 0x1p-80 * quotient;
        double value = quotient + (correction - doubt);
        return value == quotient + (correction + doubt) ? value : Double.NaN;
    }

    /** The same less {@code base}, or NaN where a long cannot do it. */
    private static double less(long mantissa, int power, long base) {
        if (mantissa < 0 || power > 18) {
            return Double.NaN;
        }
        long scale = (long) HIGH[power];
        long whole = mantissa / scale;
        return (double) (whole - base) + (mantissa - whole * scale) / HIGH[power];
    }

    /** Moves {@link #end} past an exponent, if there is one. Takes Fortran's D as well as E. */
    private int exponent(byte[] bytes, int from, int to) {
        int letter = bytes[from] | 0x20;
        if ((letter != 'e' && letter != 'd') || from + 1 == to) {
            return 0;
        }
        boolean negative = bytes[from + 1] == '-';
        int first = negative || bytes[from + 1] == '+' ? from + 2 : from + 1;
        int exponent = 0;
        for (int at = first; at < Math.min(to, first + 4) && bytes[at] >= '0' && bytes[at] <= '9'; at++) {
            exponent = 10 * exponent + bytes[at] - '0';
            end = at + 1;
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

    /** A number whose digits are grouped, unless its only mark could be a decimal one. */
    double parseGrouped(String text, long base) {
        Matcher number = GROUPED.matcher(text);
        if (!number.matches() || number.group(1).charAt(0) == decimal || text.matches("[-+]?\\d+[.,]\\d+")) {
            return BAD;
        }
        return parse(text.replace(number.group(1), ""), base);
    }

    private double word(byte[] bytes, int from, int to, long base) {
        if (to - from > LONGEST) {
            return BAD;
        }
        String text = Text.string(bytes, from, to);
        // Word processors and some locales write a true minus sign, and pad with no-break spaces.
        String typed = text.replace('\u2212', '-').replace('\u00a0', ' ').strip();
        if (!typed.equals(text)) {
            return parse(typed, base);
        }
        return MISSING.matcher(text).matches() ? Double.NaN : BAD;
    }
}
