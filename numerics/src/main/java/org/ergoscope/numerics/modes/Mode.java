package org.ergoscope.numerics.modes;

/**
 * One mode of oscillation. The three rates are NaN where the data cannot tell, as for a forced line or chaos.
 *
 * @param frequency in Hz
 * @param growthRate of a small oscillation's amplitude about the steady state, in 1/s: negative for a damped mode,
 *     positive for one that has grown into a limit cycle
 * @param growthRateLow with {@code growthRateHigh}, a 90 % interval
 */
public record Mode(double frequency, double growthRate, double growthRateLow, double growthRateHigh) {
    /** An oscillation whose growth rate is not known. */
    public static Mode unmeasured(double frequency) {
        return new Mode(frequency, Double.NaN, Double.NaN, Double.NaN);
    }

    /** Whether the data told the growth rate. */
    public boolean measured() {
        return !Double.isNaN(growthRate);
    }

    /** Whether two measurements are of one mode: their peaks meet at half height, or lie within 2 %. */
    public boolean overlaps(Mode other) {
        double width = halfWidth() + other.halfWidth();
        return Math.abs(frequency - other.frequency) < Math.max(width, 0.02 * frequency);
    }

    /** Whether the other is a limit cycle with this frequency as a multiple. Such harmonics can pass for modes. */
    public boolean isHarmonicOf(Mode other) {
        double ratio = frequency / other.frequency;
        double order = Math.rint(ratio);
        return other.growthRate > 0
                && order >= 2
                && order <= SpectralPeaks.HIGHEST_SHIFTED
                && Math.abs(ratio / order - 1) < SpectralPeaks.SHIFT;
    }

    private double halfWidth() {
        return growthRate < 0 ? -growthRate / (2 * Math.PI) : 0;
    }

    /** The same mode with every figure multiplied, as from a sample's time to seconds. */
    Mode times(double factor) {
        return new Mode(frequency * factor, growthRate * factor, growthRateLow * factor, growthRateHigh * factor);
    }
}
