package org.ergoscope.numerics.internal.band;

import org.ergoscope.numerics.embedding.Cycle;
import org.jspecify.annotations.Nullable;

/** Chooses the oscillation that a model follows, and the window that reads it best. */
public final class BandChoice {
    /** In samples. Nearer the Nyquist frequency a window cannot part a tone from its mirror image. */
    private static final double SHORTEST_PERIOD = 2.7;

    private static final double[] LONGER_WINDOWS = {3, 4, 6, 8, 12, 16, 24};
    /** The coherence that each doubling of the window must gain, since a long window hides the amplitude's motion. */
    private static final double DOUBLING_COST = 0.03;
    /** Pairs of readings, below which a longer window's coherence is too uncertain to compare. */
    private static final int LEAST_PAIRS = 40;

    private BandChoice() {}

    /** Null if the signal, in which NaN marks a gap, has no oscillation that can be followed for four cycles. */
    public static @Nullable BandFilter of(double[] signal) {
        Cycle cycle = Cycle.of(signal);
        return cycle.cyclic() ? around(signal, cycle.period()) : null;
    }

    /** Noise lowers the coherence of short windows, and the oscillation's own decay that of long ones. */
    private static @Nullable BandFilter around(double[] signal, double period) {
        BandFilter best = BandFilter.ofCycles(period, 2);
        double[] correlation = best.read(signal).correlation(2);
        if (period < SHORTEST_PERIOD || correlation[2] == 0) {
            return null;
        }
        double bestScore = Math.hypot(correlation[0], correlation[1]);
        for (double cycles : LONGER_WINDOWS) {
            double cost = DOUBLING_COST * Math.log(cycles / 2) / Math.log(2);
            if (bestScore + cost >= 1) {
                break;
            }
            BandFilter filter = BandFilter.ofCycles(period, cycles);
            correlation = filter.read(signal).correlation(2);
            double score = Math.hypot(correlation[0], correlation[1]) - cost;
            if (correlation[2] >= LEAST_PAIRS && score > bestScore) {
                best = filter;
                bestScore = score;
            }
        }
        return best;
    }
}
