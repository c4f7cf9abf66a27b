package org.ergoscope.numerics.counts;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ergoscope.numerics.internal.band.BandChoice;
import org.ergoscope.numerics.internal.band.BandFilter;
import org.ergoscope.numerics.signal.Quantiles;
import org.jspecify.annotations.Nullable;

/**
 * How an oscillation is counted. Every hop, a window two hops long gives a <em>reading</em> of its amplitude and phase.
 * Amplitudes fall into {@link #CELLS} equal cells, of which the two at the ends are open.
 *
 * @param rate of the samples, in Hz
 * @param period of the oscillation, in samples
 * @param hop in samples
 * @param low with {@code high}, the range of the cells, in the signal's units
 * @param lags of the transitions, in hops: rising, and at least 2, so that the two windows share no sample
 */
public record CountingPlan(double rate, double period, int hop, double low, double high, List<Integer> lags) {
    /** The cells of the occupation histogram. */
    public static final int CELLS = 36;
    /** The cells of the transition counts, each of which joins three of the histogram's. */
    public static final int COARSE_CELLS = 12;

    private static final int LAGS = 4;
    private static final int LEAST_LONGEST_LAG = 6;
    private static final int MOST_LONGEST_LAG = 32;
    private static final int LONGEST_HOP = 1 << 22;
    /** Transitions longer than the lag at which the amplitude's autocorrelation falls to this tell little. */
    private static final double FORGOTTEN = 0.3;
    /** In standard deviations of the amplitude, each way from its mean. */
    private static final double REACH = 3.3;
    /** A clean tone's amplitude has no spread of its own, so the mesh is at least this share of it wide. */
    private static final double LEAST_SPREAD = 1e-3;

    /** @throws IllegalArgumentException if the values make no plan */
    public CountingPlan {
        lags = List.copyOf(lags);
        int before = 1;
        for (int lag : lags) {
            before = lag > before ? lag : Integer.MAX_VALUE;
        }
        boolean sized = rate > 0 && period > 2 && hop >= 1 && hop <= LONGEST_HOP && low >= 0 && high > low;
        if (!sized || !Double.isFinite(rate + period + high) || lags.isEmpty() || before > MOST_LONGEST_LAG) {
            throw new IllegalArgumentException("A counting plan needs a positive rate, hop and range, a period of over"
                    + " 2 samples, and rising lags from 2 to " + MOST_LONGEST_LAG);
        }
    }

    /** The plan that suits an excerpt, in which NaN marks a gap; null if it has no oscillation to follow. */
    public static @Nullable CountingPlan of(double rate, double[] excerpt) {
        BandFilter filter = BandChoice.of(excerpt);
        if (filter == null) {
            return null;
        }
        double[] amplitudes = filter.read(excerpt).amplitudes();
        var scale = Quantiles.of(amplitudes).scale(amplitudes);
        double reach = REACH * Math.max(scale.rms(), LEAST_SPREAD * scale.mean());
        if (!(reach > 0 && Double.isFinite(reach))) {
            return null;
        }
        int longest = longestLag(scale.standardise(amplitudes));
        List<Integer> lags = IntStream.range(0, LAGS)
                .mapToObj(i -> (int) Math.round(2 * Math.pow(longest / 2.0, i / (LAGS - 1.0))))
                .toList();
        return new CountingPlan(
                rate, filter.period(), filter.hop(), Math.max(0, scale.mean() - reach), scale.mean() + reach, lags);
    }

    /** Ends where the amplitude has forgotten its start, or where gaps leave under a third of the pairs. */
    private static int longestLag(double[] standard) {
        long readings = Arrays.stream(standard).filter(Double::isFinite).count();
        for (int lag = LEAST_LONGEST_LAG; lag < MOST_LONGEST_LAG; lag++) {
            double sum = 0;
            int pairs = 0;
            for (int i = 0, run = 0; i < standard.length; i++) {
                run = Double.isNaN(standard[i]) ? 0 : run + 1;
                if (run > lag) {
                    sum += standard[i] * standard[i - lag];
                    pairs++;
                }
            }
            if (3L * pairs <= readings || sum < FORGOTTEN * pairs) {
                return lag;
            }
        }
        return MOST_LONGEST_LAG;
    }

    /** In hops. */
    public int longestLag() {
        return lags.get(lags.size() - 1);
    }
}
