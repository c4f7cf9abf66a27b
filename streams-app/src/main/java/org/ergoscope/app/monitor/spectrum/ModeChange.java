package org.ergoscope.app.monitor.spectrum;

import org.ergoscope.app.monitor.tuning.DetectorTuning;

/**
 * A mode that one spectrum has and another lacks.
 *
 * @param first with {@code last}, the bands that it covers
 * @param frequency in cycles a sample
 * @param before the power in those bands, as is {@code after}
 * @param score 1 where the change is just large enough
 */
public record ModeChange(int first, int last, double frequency, double before, double after, double score) {

    /** Ratio of power within which neighbouring bands are a flat floor. */
    private static final double FLAT = 3;

    /**
     * The clearest change, which may score below 1.
     *
     * @param leastShare of the variance, which the mode must hold
     * @param reach the share by which a frequency may have moved
     */
    public static ModeChange between(BandSpectrum before, BandSpectrum after, double leastShare, double reach) {
        double least = leastShare * Math.max(before.total(), after.total());
        double best = 0;
        int bestBand = 0;
        for (int band = 0; band < before.bands(); band++) {
            // A tone may fall between two bands, and the window spreads it over a third.
            boolean grew = 3 * after.power()[band] >= least && after.power()[band] > 4 * before.power()[band];
            boolean fell = 3 * before.power()[band] >= least
                    && before.power()[band] > 4 * after.power()[band]
                    && before.steady(band);
            if (grew || fell) {
                double score =
                        grew ? excess(after, before, band, least, reach) : excess(before, after, band, least, reach);
                bestBand = score > best ? band : bestBand;
                best = Math.max(best, score);
            }
        }
        int first = before.first(bestBand, 0);
        int last = before.last(bestBand, 0);
        BandSpectrum stronger = after.power(first, last) > before.power(first, last) ? after : before;
        return new ModeChange(
                first, last, stronger.centroid(first, last), before.power(first, last), after.power(first, last), best);
    }

    private static double excess(BandSpectrum strong, BandSpectrum weak, int band, double least, double reach) {
        double nearby = Double.MIN_NORMAL;
        double lowest = Double.POSITIVE_INFINITY;
        for (int other = weak.first(band, reach), end = weak.last(band, reach); other <= end; other++) {
            nearby = Math.max(nearby, weak.power()[other]);
            lowest = Math.min(lowest, weak.power()[other]);
        }
        int first = strong.first(band, 0);
        int last = strong.last(band, 0);
        double power = strong.power(first, last);
        // A peak's height wanders, but nothing raises a narrow line out of a flat floor by chance.
        boolean line = nearby < FLAT * lowest
                && strong.power()[band] > FLAT * Math.max(strong.power()[first], strong.power()[last]);
        double ratio = line ? DetectorTuning.LINE_RATIO : DetectorTuning.MODE_RATIO;
        return Math.sqrt(Math.min(strong.power()[band] / nearby / ratio, power / least));
    }

    public boolean grew() {
        return after > before;
    }

    /** Whether a spectrum is nearer to the one after this change than to the one before. */
    public boolean shownBy(BandSpectrum spectrum) {
        double middle = Math.max(Math.sqrt(before * after), Math.max(before, after) / DetectorTuning.MODE_RATIO);
        double power = spectrum.power(
                spectrum.first(first, DetectorTuning.MODE_REACH), spectrum.last(last, DetectorTuning.MODE_REACH));
        return grew() ? spectrum.power(first, last) > middle : power < middle;
    }
}
