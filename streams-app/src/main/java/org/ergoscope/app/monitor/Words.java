package org.ergoscope.app.monitor;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Numbers as they stand in a sentence. */
final class Words {
    private Words() {}

    static String number(double value) {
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

    static String count(long value) {
        return String.format(Locale.ROOT, "%,d", value);
    }

    static String amount(double value, @Nullable String unit) {
        return number(value) + suffix(unit);
    }

    /** With as many digits as it takes to show the difference. */
    static String fromTo(double before, double after, @Nullable String unit) {
        double relative = Math.abs(after - before) / Math.max(Math.abs(before), Math.abs(after));
        int digits = relative > 0 ? (int) Math.max(3, Math.min(15, 2 - Math.log10(relative))) : 3;
        return "from " + number(before, digits) + " to " + number(after, digits) + suffix(unit);
    }

    static String hertz(double value) {
        return number(value / prefixed(value)) + " " + hertzUnit(value);
    }

    static String hertzFromTo(double before, double after) {
        return fromTo(before / prefixed(before), after / prefixed(before), hertzUnit(before));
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
