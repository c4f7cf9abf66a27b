package org.ergoscope.numerics.internal.band;

import java.util.List;
import org.ergoscope.numerics.embedding.Cycle;
import org.ergoscope.numerics.modes.Mode;
import org.ergoscope.numerics.modes.Modes;
import org.ergoscope.numerics.signal.Quantiles;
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

    /** The autocorrelation after one cycle from which nothing else in the signal is looked at. */
    private static final double PERIODIC = 0.95;
    /** Frequencies within this share of each other belong to one peak. */
    private static final double SAME = 0.1;

    private BandChoice() {}

    /** Null if the signal, in which NaN marks a gap, has no oscillation that can be followed for four cycles. */
    public static @Nullable BandFilter of(double[] signal) {
        Cycle cycle = Cycle.of(signal);
        if (cycle.cyclic() && repeats(signal, cycle.period())) {
            return around(signal, cycle.period());
        }
        // The strongest peak may be a forced line, such as hum or ripple, which has no margin to lose.
        List<Mode> modes = Modes.of(1, signal).stream().filter(Mode::measured).toList();
        boolean strongestIsMode =
                modes.stream().anyMatch(mode -> Math.abs(mode.frequency() * cycle.period() - 1) < SAME);
        if (cycle.cyclic() && (modes.isEmpty() || strongestIsMode)) {
            return around(signal, cycle.period());
        }
        return modes.isEmpty() ? null : around(signal, 1 / modes.get(0).frequency());
    }

    /** Whether the cycle and its harmonics are nearly all of the signal. */
    private static boolean repeats(double[] signal, double period) {
        double[] standard = Quantiles.of(signal).scale(signal).standardise(signal);
        int lag = (int) period;
        double sum = 0;
        int pairs = 0;
        for (int i = lag + 1; i < standard.length; i++) {
            double before = standard[i - lag] + (period - lag) * (standard[i - lag - 1] - standard[i - lag]);
            if (!Double.isNaN(before + standard[i])) {
                sum += before * standard[i];
                pairs++;
            }
        }
        return sum > PERIODIC * pairs;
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
