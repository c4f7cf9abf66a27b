package org.ergoscope.app.monitor;

/**
 * How far a statistic strays in windows of one length while nothing changes.
 *
 * @param typical its mean
 * @param spread its standard deviation
 * @param negligible what it would be for a change too small to tell anyone about
 */
record Variation(double typical, double spread, double negligible) {
    /** Marks a statistic that the baseline could not calibrate, and that is therefore never used. */
    static final Variation UNKNOWN = new Variation(0, -1, 0);

    /** Standard deviations. Far more than a normal tail needs, since the spread is known from a dozen windows. */
    private static final double HISTOGRAM_MARGIN = Double.parseDouble(System.getProperty("zh", "6"));

    private static final double FREQUENCY_MARGIN = Double.parseDouble(System.getProperty("zf", "6"));
    /** The Hellinger distance ends at 1, and a signal that has left the mesh must always alert. */
    private static final double HIGHEST_OCCUPATION = 0.9;

    boolean known() {
        return spread >= 0;
    }

    /** The value at which the drift score is 1. */
    double threshold(int statistic, double sensitivity) {
        if (statistic == Statistic.FREQUENCY) {
            return Math.max(negligible, FREQUENCY_MARGIN * spread) / sensitivity;
        }
        double excess = Math.hypot(typical + HISTOGRAM_MARGIN * spread, negligible) - typical;
        double threshold = typical + excess / sensitivity;
        return statistic == Statistic.OCCUPATION
                ? Math.min(threshold, Math.max(HIGHEST_OCCUPATION, (1 + typical) / 2))
                : threshold;
    }

    void write(Out out) {
        out.real(typical).real(spread).real(negligible);
    }

    static Variation read(In in) {
        return new Variation(in.finite(), in.finite(), in.finite());
    }
}
