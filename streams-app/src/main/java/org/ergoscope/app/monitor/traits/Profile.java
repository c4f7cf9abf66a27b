package org.ergoscope.app.monitor.traits;

/**
 * What is normal for one observable of a regime, beyond its counts.
 *
 * @param smallestRms with {@code largestRms}, the extremes of its shortest windows, relative to its RMS
 * @param resolution the least step between two of its values; 0 where that is not known
 * @param flatRun the most slots for which it stayed constant; unlimited if it never varied
 * @param pileUp the largest share of a pane that lay on anything like a rail
 * @param clipped whether most panes looked clipped
 */
public record Profile(
        Traits traits,
        double smallestRms,
        double largestRms,
        double resolution,
        int flatRun,
        double pileUp,
        boolean clipped) {

    /** Of slots that are counted in panes of so many. */
    public static Profile of(double[] series, int pane) {
        Traits traits = Traits.of(series);
        int longest = 0;
        for (int i = 1, run = 0; i < series.length; i++) {
            run = series[i] == series[i - 1] ? run + 1 : 0;
            longest = Math.max(longest, run);
        }
        Rails lenient = Rails.lenient();
        Rails strict = Rails.strict();
        double pileUp = 0;
        int clipped = 0;
        for (int from = 0; from + pane <= series.length; from += pane) {
            lenient.measure(series, from, from + pane);
            strict.measure(series, from, from + pane);
            pileUp = Math.max(pileUp, lenient.pileUp());
            clipped += strict.pileUp() > 0 ? pane : 0;
        }
        int flatRun = traits.scale().rms() == 0 ? Integer.MAX_VALUE : longest;
        // Two levels far apart are a switch or a square wave, unless the signal mostly rests on one or toggles at
        // random.
        double step = longest > 0 ? Rails.leastStep(series, 0, series.length) : 0;
        double resolution = traits.period() > 0 && step > traits.scale().rms() ? 0 : step;
        return new Profile(traits, 1, 1, resolution, flatRun, pileUp, clipped > series.length / 2);
    }

    public Profile withRmsBetween(double smallest, double largest) {
        return new Profile(traits, smallest, largest, resolution, flatRun, pileUp, clipped);
    }
}
