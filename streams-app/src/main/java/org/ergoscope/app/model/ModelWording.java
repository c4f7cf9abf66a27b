package org.ergoscope.app.model;

import java.util.List;
import org.ergoscope.app.event.QuantityFormat;
import org.ergoscope.numerics.fit.ModelKind;
import org.ergoscope.numerics.modes.Mode;

/** What a fit found or refused, in words for a user. */
public final class ModelWording {
    private ModelWording() {}

    /** Such as {@code a limit cycle}. One without a growth rate could as well be hum or ripple. */
    public static String kind(ModelKind kind, List<Mode> modes) {
        return switch (kind) {
            case DAMPED -> "a damped, noise-driven oscillation";
            case NEAR_ONSET -> "an oscillation near its onset";
            case LIMIT_CYCLE ->
                !modes.isEmpty() && modes.get(0).measured() ? "a limit cycle" : "a limit cycle or a forced line";
            case CHAOTIC -> "a chaotic motion";
        };
    }

    /** Such as {@code a growth rate of -6250/s (-6700 to -5800)}. */
    public static String growth(Mode mode) {
        return mode.measured()
                ? "a growth rate of %s/s (%s to %s)"
                        .formatted(
                                QuantityFormat.number(mode.growthRate()),
                                QuantityFormat.number(mode.growthRateLow()),
                                QuantityFormat.number(mode.growthRateHigh()))
                : "a growth rate that the data cannot tell";
    }

    /** The numerics' refusal as a whole sentence. */
    public static String sentence(IllegalArgumentException refusal) {
        String words = String.valueOf(refusal.getMessage());
        return words.endsWith(".") ? words : words + ".";
    }
}
