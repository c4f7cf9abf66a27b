package org.ergoscope.app.event;

import com.fasterxml.jackson.annotation.JsonInclude;
import org.ergoscope.numerics.modes.Mode;
import org.jspecify.annotations.Nullable;

/**
 * One mode of a signal. The rates are null, and written as such, where the data cannot tell.
 *
 * @param frequency in Hz
 * @param growthRate of a small oscillation's amplitude about the steady state, in 1/s: negative for a damped mode,
 *     positive for one that has grown into a limit cycle
 * @param growthRateLow with {@code growthRateHigh}, a 90 % interval
 */
@JsonInclude(JsonInclude.Include.ALWAYS)
public record ModeReport(
        double frequency,
        @Nullable Double growthRate,
        @Nullable Double growthRateLow,
        @Nullable Double growthRateHigh) {
    public static ModeReport of(Mode mode) {
        return mode.measured()
                ? new ModeReport(mode.frequency(), mode.growthRate(), mode.growthRateLow(), mode.growthRateHigh())
                : new ModeReport(mode.frequency(), null, null, null);
    }
}
