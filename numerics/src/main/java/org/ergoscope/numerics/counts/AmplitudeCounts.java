package org.ergoscope.numerics.counts;

import static org.ergoscope.numerics.counts.CountingPlan.CELLS;
import static org.ergoscope.numerics.counts.CountingPlan.COARSE_CELLS;

import java.util.Arrays;

/**
 * One set of counts under a {@link CountingPlan}. Successive readings are correlated, so the counts hold fewer
 * independent observations than they number. The arrays must not be changed.
 *
 * @param occupation the readings in each cell of amplitude
 * @param transitions Ulam counts between the coarse cells, in the order {@code [lag][from][to]}
 * @param turns the sums of the cosine and the sine of the phase's advance, in the order {@code [lag][from][2]}
 */
public record AmplitudeCounts(long[] occupation, long[] transitions, double[] turns) {
    /** @throws IllegalArgumentException if the arrays do not belong together, or hold what no counter gives */
    public AmplitudeCounts {
        if (occupation.length != CELLS
                || 2L * transitions.length != (long) COARSE_CELLS * turns.length
                || Arrays.stream(occupation).anyMatch(count -> count < 0)
                || Arrays.stream(transitions).anyMatch(count -> count < 0)
                || !Arrays.stream(turns).allMatch(Double::isFinite)) {
            throw new IllegalArgumentException("These counts have the wrong sizes, or negative or endless values");
        }
    }

    static AmplitudeCounts empty(int lags) {
        return new AmplitudeCounts(
                new long[CELLS], new long[lags * COARSE_CELLS * COARSE_CELLS], new double[lags * COARSE_CELLS * 2]);
    }

    AmplitudeCounts copy() {
        return new AmplitudeCounts(occupation.clone(), transitions.clone(), turns.clone());
    }

    public long readings() {
        return Arrays.stream(occupation).sum();
    }

    /** The transitions that start in a coarse cell, at the plan's lag of this index. */
    public long departures(int lag, int from) {
        int row = (lag * COARSE_CELLS + from) * COARSE_CELLS;
        return Arrays.stream(transitions, row, row + COARSE_CELLS).sum();
    }
}
