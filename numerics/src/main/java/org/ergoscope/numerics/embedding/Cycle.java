package org.ergoscope.numerics.embedding;

import org.ergoscope.numerics.internal.signal.Spectrum;
import org.ergoscope.numerics.signal.Quantiles;

/**
 * A signal's dominant oscillation or, where it has none, the time scale that stands in for it.
 *
 * <p>The oscillation is the spectral peak with the most power among those that stand clear of the spectrum on both
 * sides. Without one, the period is four times the lag at which the autocorrelation has fallen by a factor e, so that
 * {@link #delay} is that lag. Rare spikes are limited first, and nothing is computed across a gap.
 *
 * @param period in samples
 * @param share of the variance that lies in the peak; 0 when there is no oscillation
 */
public record Cycle(double period, double share) {
    private static final Cycle UNCORRELATED = new Cycle(4, 0);
    private static final double LEAST_SHARE = 0.15;

    /** A sample that is not finite marks a gap. A constant or very short signal counts as uncorrelated. */
    public static Cycle of(double[] samples) {
        Quantiles quantiles = Quantiles.of(samples);
        if (quantiles.constant()) {
            return UNCORRELATED;
        }
        Spectrum spectrum = Spectrum.of(quantiles.scale(samples).standardise(samples));
        if (spectrum.total() == 0) {
            return UNCORRELATED;
        }
        double strongest = 0;
        double[] shares = new double[spectrum.bins()];
        for (int bin = 1; bin < shares.length - 1; bin++) {
            shares[bin] = peakShare(spectrum, bin);
            strongest = Math.max(strongest, shares[bin]);
        }
        // A pulse train has harmonics about as strong as its fundamental, which is the lowest of them.
        for (int bin = 1; bin < shares.length && strongest >= LEAST_SHARE; bin++) {
            if (shares[bin] >= 0.7 * strongest) {
                double centre = bin;
                for (int pass = 0; pass < 4; pass++) {
                    double half = halfWidth(spectrum, centre);
                    centre = spectrum.centroid(centre - half, centre + half);
                }
                return new Cycle(spectrum.period(centre), Math.min(1, strongest));
            }
        }
        return new Cycle(4 * decorrelationLag(spectrum.autocorrelation()), 0);
    }

    public boolean cyclic() {
        return share > 0;
    }

    /** A quarter of the period, in samples: at least 1. */
    public int delay() {
        return (int) Math.max(1, Math.round(period / 4));
    }

    private static double halfWidth(Spectrum spectrum, double bin) {
        return Math.max(0.08 * bin, 2 * spectrum.resolution());
    }

    /** The share of the variance that a peak at this bin has above its surroundings, or 0 if it is no clear peak. */
    private static double peakShare(Spectrum spectrum, int bin) {
        if (bin < 3.2 * spectrum.resolution() || !spectrum.localMaximum(bin)) {
            return 0;
        }
        double half = halfWidth(spectrum, bin);
        double skirt = Math.max(0.22 * bin, 2 * spectrum.resolution());
        double peak = spectrum.density(bin - half, bin + half);
        double background =
                Math.max(spectrum.density(0.35 * bin, bin - skirt), spectrum.density(bin + skirt, 1.65 * bin));
        // The band holds this many independent estimates; with few, chance alone makes tall peaks.
        double estimates = 0.16 * spectrum.samples() / spectrum.period(bin);
        boolean clear = peak > 2.2 * Math.exp(3.5 / Math.sqrt(estimates)) * background;
        return clear ? (1 - background / peak) * spectrum.power(bin - half, bin + half) / spectrum.total() : 0;
    }

    /** Measured from lag 1, so that white sensor noise does not hide a slower signal beneath it. */
    private static double decorrelationLag(double[] correlation) {
        if (correlation[1] < 0.15) {
            return 1;
        }
        double level = correlation[1] / Math.E;
        for (int lag = 2; lag < correlation.length; lag++) {
            if (correlation[lag] < level) {
                return lag - (level - correlation[lag]) / (correlation[lag - 1] - correlation[lag]);
            }
        }
        return correlation.length;
    }
}
