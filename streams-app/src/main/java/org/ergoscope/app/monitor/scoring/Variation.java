package org.ergoscope.app.monitor.scoring;

/**
 * How far a statistic strays in windows of one length while nothing changes.
 *
 * @param typical its mean; for a signed feature, 0 unless the cycle is locked to the sample clock
 * @param spread its standard deviation
 * @param negligible what it would be for a change too small to tell anyone about
 */
public record Variation(double typical, double spread, double negligible) {
    /** Marks a statistic that the baseline could not calibrate, and that is therefore never used. */
    static final Variation UNKNOWN = new Variation(0, -1, 0);

    /** Standard deviations. Far more than a normal tail needs, since the spread is known from a dozen windows. */
    private static final double HISTOGRAM_MARGIN = 8;

    private static final double FEATURE_MARGIN = 10;
    private static final double SKEWED_MARGIN = 4;
    /** The Hellinger distance ends at 1, and a signal that has left the mesh must always alert. */
    private static final double HIGHEST_OCCUPATION = 0.92;

    boolean known() {
        return spread >= 0;
    }

    /** The same, if more is negligible. */
    Variation tolerating(double more) {
        return new Variation(typical, spread, Math.max(negligible, more));
    }

    /** The value at which the drift score is 1. */
    double threshold(int statistic, double sensitivity) {
        if (statistic >= Statistic.HISTOGRAMS) {
            return typical + Math.max(negligible, FEATURE_MARGIN * spread) / sensitivity;
        }
        // A spread that is large beside the mean comes from a few slow modes, whose tail is long: like a log-normal's.
        double skewed = typical > 0 ? typical * Math.exp(SKEWED_MARGIN * spread / typical) : 0;
        double chance = Math.min(1, Math.max(typical + HISTOGRAM_MARGIN * spread, skewed));
        double threshold = typical + (Math.hypot(chance, negligible) - typical) / sensitivity;
        return statistic == Statistic.OCCUPATION
                ? Math.min(threshold, Math.max(HIGHEST_OCCUPATION, (1 + typical) / 2))
                : threshold;
    }
}
