package org.ergoscope.app.monitor.traits;

import org.ergoscope.app.event.Summary;
import org.ergoscope.numerics.embedding.Cycle;
import org.ergoscope.numerics.internal.signal.Quantiles;
import org.ergoscope.numerics.internal.signal.Scale;

/**
 * One observable over a stretch of signal, in the terms that explain an alert. They play no part in raising it.
 *
 * @param range between the quantiles 0.1 % and 99.9 %, so that it does not grow with the stretch's length
 * @param period in slots; 0 without a cycle
 * @param noise the RMS of the part that is white, in the signal's units
 * @param asymmetry the skewness of changes over half a delay, which time reversal negates
 * @param inPhase the correlation with the first observable
 * @param quadrature the same with the first observable a delay earlier
 * @param slices quantiles, in the signal's units
 */
public record Traits(
        Scale scale,
        double range,
        double period,
        double noise,
        double asymmetry,
        double inPhase,
        double quadrature,
        double[] slices) {
    public static final int SLICES = 32;
    /** The median size of the fourth difference of unit white noise: 0.6745 sqrt(70). */
    private static final double WHITE = 5.643;

    private static final int LONGEST_SHORT_STRETCH = 2048;
    private static final double REPEATING = 0.6;

    public static Traits[] of(double[][] slots, int step) {
        Traits[] traits = new Traits[slots.length];
        double[] first = new double[0];
        for (int o = 0; o < slots.length; o++) {
            Quantiles quantiles = Quantiles.of(slots[o]);
            Scale scale = quantiles.scale(slots[o]);
            double[] z = scale.standardise(slots[o]);
            first = o == 0 ? z : first;
            Cycle cycle = Cycle.of(z);
            traits[o] = new Traits(
                    scale,
                    range(quantiles, scale),
                    cycle.cyclic() ? cycle.period() : periodOfFewCycles(z),
                    scale.rms() * whiteShare(z),
                    asymmetry(z, Math.max(1, step / 2)),
                    o == 0 ? 0 : correlation(z, first, 0),
                    o == 0 ? 0 : correlation(z, first, step),
                    quantiles.slices(SLICES));
        }
        return traits;
    }

    /** The summary alone, which is quicker, of slots that come at this rate. */
    public static Summary summary(double[] series, double rate) {
        Quantiles quantiles = Quantiles.of(series);
        Scale scale = quantiles.scale(series);
        Cycle cycle = Cycle.of(series);
        return Summary.of(
                scale.mean(), scale.rms(), range(quantiles, scale), cycle.cyclic() ? rate / cycle.period() : 0);
    }

    /**
     * A sudden alert rests on a stretch that may hold only three to eight cycles of a new, slower oscillation: too few
     * for a spectral peak. This gives the lag at which such a stretch best repeats itself, or 0.
     */
    private static double periodOfFewCycles(double[] z) {
        if (z.length > LONGEST_SHORT_STRETCH) {
            return 0;
        }
        double best = REPEATING;
        double period = 0;
        for (int lag = Math.max(2, z.length / 8); lag <= z.length / 3; lag++) {
            double here = correlation(z, z, lag);
            if (here > best && correlation(z, z, lag / 2) < 0) {
                double before = correlation(z, z, lag - 1);
                double after = correlation(z, z, lag + 1);
                if (here > before && here >= after) {
                    best = here;
                    period = lag + (after - before) / (2 * (2 * here - before - after));
                }
            }
        }
        return period;
    }

    private static double range(Quantiles quantiles, Scale scale) {
        return Math.min(scale.high(), quantiles.at(0.999)) - Math.max(scale.low(), quantiles.at(0.001));
    }

    private static double whiteShare(double[] z) {
        double[] sizes = new double[Math.max(0, z.length - 4)];
        for (int i = 0; i < sizes.length; i++) {
            sizes[i] = Math.abs(z[i] - 4 * z[i + 1] + 6 * z[i + 2] - 4 * z[i + 3] + z[i + 4]);
        }
        return Quantiles.of(sizes).at(0.5) / WHITE;
    }

    private static double asymmetry(double[] z, int lag) {
        double squares = 0;
        double cubes = 0;
        int count = 0;
        for (int i = lag; i < z.length; i++) {
            double change = z[i] - z[i - lag];
            if (!Double.isNaN(change)) {
                squares += change * change;
                cubes += change * change * change;
                count++;
            }
        }
        return squares > 0 ? cubes / count / Math.pow(squares / count, 1.5) : 0;
    }

    private static double correlation(double[] z, double[] other, int lag) {
        double sum = 0;
        int count = 0;
        for (int i = lag; i < z.length; i++) {
            double product = z[i] * other[i - lag];
            if (!Double.isNaN(product)) {
                sum += product;
                count++;
            }
        }
        return sum / Math.max(1, count);
    }

    /** For slots that come at this rate. */
    public Summary summary(double rate) {
        return Summary.of(scale.mean(), scale.rms(), range, period > 0 ? rate / period : 0);
    }

    /** The quantiles in RMS from the mean: the distribution's shape alone. */
    double[] shape() {
        return scale.standardise(slices);
    }
}
