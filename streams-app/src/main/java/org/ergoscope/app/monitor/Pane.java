package org.ergoscope.app.monitor;

import java.util.Arrays;
import org.ergoscope.numerics.internal.counting.SparseCounts;
import org.ergoscope.numerics.internal.counting.Tally;

/** The counts of a stretch of signal. They add up, so a window is the sum of its panes. Instances are reused. */
final class Pane {
    /** By {@link Statistic#ordinal}, for the statistics that are histograms. */
    private final SparseCounts[] counts = new SparseCounts[Statistic.HISTOGRAMS];

    /** The sum of {@code z[k + 1] * conj(z[k])}, where {@code z[k]} is the tone's phasor in its k-th cycle. */
    double turnReal;

    double turnImaginary;
    int turns;

    Pane() {
        Arrays.setAll(counts, none -> new SparseCounts());
    }

    SparseCounts counts(int statistic) {
        return counts[statistic];
    }

    /** How many observations a statistic rests on. */
    int weight(int statistic) {
        return statistic < Statistic.HISTOGRAMS ? counts[statistic].total() : turns;
    }

    /** The frequency relative to the tone's: 1 plus the phase that is gained per cycle, in turns. */
    double pitch() {
        return pitch(turnReal, turnImaginary);
    }

    static double pitch(double real, double imaginary) {
        return 1 + StrictMath.atan2(imaginary, real) / (2 * Math.PI);
    }

    /** Becomes the sum of {@code panes[from..to)}. */
    void sum(Pane[] panes, int from, int to, Tally tally) {
        for (int statistic = 0; statistic < counts.length; statistic++) {
            for (int i = from; i < to; i++) {
                tally.add(panes[i].counts[statistic]);
            }
            tally.drainTo(counts[statistic]);
        }
        clearTurns();
        for (int i = from; i < to; i++) {
            turnReal += panes[i].turnReal;
            turnImaginary += panes[i].turnImaginary;
            turns += panes[i].turns;
        }
    }

    void clear() {
        for (SparseCounts histogram : counts) {
            histogram.reset(0);
        }
        clearTurns();
    }

    void clearTurns() {
        turnReal = 0;
        turnImaginary = 0;
        turns = 0;
    }

    void write(Out out) {
        for (SparseCounts histogram : counts) {
            out.counts(histogram);
        }
        out.real(turnReal).real(turnImaginary).whole(turns);
    }

    /** Replaces its content, which was counted on so many cells, the outside one included. */
    void read(In in, int cells) {
        for (int statistic = 0; statistic < counts.length; statistic++) {
            in.counts(counts[statistic], Statistic.bins(statistic, cells));
        }
        turnReal = in.finite();
        turnImaginary = in.finite();
        turns = in.count();
    }
}
