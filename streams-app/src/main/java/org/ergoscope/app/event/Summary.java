package org.ergoscope.app.event;

import org.jspecify.annotations.Nullable;

/**
 * A stretch of signal in the figures that test engineers use.
 *
 * @param rms about the mean
 * @param rmsOverMean null when the mean is too near zero for a ratio to say anything; likewise the next
 * @param frequency of the dominant oscillation in Hz, or 0 when there is none
 */
public record Summary(
        double mean,
        double rms,
        double peakToPeak,
        @Nullable Double rmsOverMean,
        @Nullable Double peakToPeakOverMean,
        double frequency) {
    public static Summary of(double mean, double rms, double peakToPeak, double frequency) {
        double level = Math.abs(mean);
        return level > 0.1 * rms
                ? new Summary(mean, rms, peakToPeak, rms / level, peakToPeak / level, frequency)
                : new Summary(mean, rms, peakToPeak, null, null, frequency);
    }
}
