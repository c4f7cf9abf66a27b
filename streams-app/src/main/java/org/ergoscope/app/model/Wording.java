package org.ergoscope.app.model;

import java.math.BigDecimal;
import java.math.MathContext;
import org.ergoscope.numerics.model.VelocityModel.Axis;

/** A model's figures as people write them. */
public final class Wording {
    private static final String[] PREFIXES = {"n", "µ", "m", "", "k", "M", "G"};
    private static final int PLAIN = 3;

    private Wording() {}

    /** Such as {@code 19.6 kHz}, or {@code 0.131 Hz}. */
    public static String hertz(double frequency) {
        return prefixed(frequency, Math.max(0, thousands(frequency)), "Hz");
    }

    /** Such as {@code 13 µs}. */
    public static String seconds(double time) {
        return prefixed(time, Math.min(0, thousands(time)), "s");
    }

    /** Such as {@code current(t - 13 µs)}. */
    public static String coordinate(Axis axis) {
        return axis.observable() + (axis.lag() == 0 ? "(t)" : "(t - " + seconds(axis.lag()) + ")");
    }

    /** The numerics' refusal as a whole sentence. */
    public static String sentence(IllegalArgumentException refusal) {
        String words = String.valueOf(refusal.getMessage());
        return words.endsWith(".") ? words : words + ".";
    }

    /** The power of 1,000 that a value's SI prefix stands for. */
    public static int thousands(double value) {
        return value > 0 ? (int) Math.max(-PLAIN, Math.min(PLAIN, Math.floor(Math.log10(value) / 3))) : 0;
    }

    public static String prefix(int thousands) {
        return PREFIXES[PLAIN + thousands];
    }

    private static String prefixed(double value, int thousands, String unit) {
        BigDecimal digits = new BigDecimal(value, new MathContext(4)).scaleByPowerOfTen(-3 * thousands);
        return digits.stripTrailingZeros().toPlainString() + " " + prefix(thousands) + unit;
    }
}
