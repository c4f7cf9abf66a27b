package org.ergoscope.app.event;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Numbers as they stand in a sentence. */
public final class QuantityFormat {
    private QuantityFormat() {}

    public static String number(double value) {
        return number(value, 3);
    }

    private static String number(double value, int digits) {
        double size = Math.abs(value);
        if (value != 0 && !(size >= 1e-4 && size < 1e7)) {
            return String.format(Locale.ROOT, "%." + (digits - 1) + "e", value);
        }
        return new BigDecimal(value)
                .round(new MathContext(digits))
                .stripTrailingZeros()
                .toPlainString();
    }

    public static String count(long value) {
        return String.format(Locale.ROOT, "%,d", value);
    }

    public static String amount(double value, @Nullable String unit) {
        return number(value) + suffix(unit);
    }

    /** With as many digits as it takes to show the difference. */
    public static String fromTo(double before, double after, @Nullable String unit) {
        double relative = Math.abs(after - before) / Math.max(Math.abs(before), Math.abs(after));
        int digits = relative > 0 ? (int) Math.max(3, Math.min(15, 2 - Math.log10(relative))) : 3;
        return "from " + number(before, digits) + " to " + number(after, digits) + suffix(unit);
    }

    public static String hertz(double value) {
        return number(value / prefixed(value)) + " " + hertzUnit(value);
    }

    public static String hertzFromTo(double before, double after) {
        return fromTo(before / prefixed(before), after / prefixed(before), hertzUnit(before));
    }

    /** A length of time, in the unit that suits it. */
    public static String seconds(double value) {
        if (value >= 120) {
            return value >= 7200 ? number(value / 3600) + " h" : number(value / 60) + " min";
        }
        return value >= 1
                ? number(value) + " s"
                : value >= 1e-3 ? number(1e3 * value) + " ms" : number(1e6 * value) + " µs";
    }

    private static double prefixed(double hertz) {
        return hertz >= 1e9 ? 1e9 : hertz >= 1e6 ? 1e6 : hertz >= 1e3 ? 1e3 : 1;
    }

    private static String hertzUnit(double hertz) {
        return hertz >= 1e9 ? "GHz" : hertz >= 1e6 ? "MHz" : hertz >= 1e3 ? "kHz" : "Hz";
    }

    private static String suffix(@Nullable String unit) {
        return unit == null || unit.isEmpty() ? "" : " " + unit;
    }
}
