package org.ergoscope.app.monitor.counting;

import java.util.Arrays;

/**
 * An Ulam matrix, for measuring how differently another stretch of signal moves, wherever it happens to be.
 *
 * <p>The distance is {@code sqrt(sum_i w_i H²(Q_i, P_i))}: the Hellinger distance between the rows of the two matrices,
 * weighted by the share {@code w_i} of the other's transitions that start in cell {@code i}. Transitions from or to the
 * outside cell, which is the last, and from cells that the matrix knows little of, add nothing: being there is a matter
 * of occupation. Not thread-safe.
 */
public final class UlamRows {
    /** A row is known when it has this share of the mean row's transitions. */
    private static final double KNOWN = 0.1;

    private final int ignored;
    private final byte[] rows;
    private final float[] roots;
    private final double[] overlaps;
    private final int[] totals;

    /** For a mesh of so many cells, the outside one included. It knows no row until it is {@link #set}. */
    public UlamRows(int cells) {
        ignored = cells - 1;
        rows = new byte[cells * cells];
        roots = new float[rows.length];
        overlaps = new double[cells];
        totals = new int[cells];
        Arrays.fill(rows, (byte) ignored);
    }

    /** Becomes the matrix of counts in bins {@code from * cells + to}. */
    public void set(SparseCounts transitions) {
        int cells = ignored + 1;
        Arrays.fill(totals, 0);
        Arrays.fill(roots, 0);
        for (int entry = 0; entry < transitions.size(); entry++) {
            int from = transitions.bin(entry) / cells;
            totals[from] += transitions.bin(entry) - from * cells == ignored ? 0 : transitions.count(entry);
        }
        for (int from = 0; from < ignored; from++) {
            boolean known = totals[from] > KNOWN * transitions.total() / cells;
            Arrays.fill(rows, from * cells, from * cells + ignored, (byte) (known ? from : ignored));
        }
        for (int entry = 0; entry < transitions.size(); entry++) {
            int bin = transitions.bin(entry);
            roots[bin] =
                    rows[bin] == ignored ? 0 : (float) Math.sqrt(transitions.count(entry) / (double) totals[rows[bin]]);
        }
    }

    /** From 0 to 1; NaN for no transitions at all. */
    public double hellinger(SparseCounts transitions) {
        Arrays.fill(overlaps, 0);
        Arrays.fill(totals, 0);
        for (int entry = 0; entry < transitions.size(); entry++) {
            int bin = transitions.bin(entry);
            overlaps[rows[bin]] += Math.sqrt(transitions.count(entry)) * roots[bin];
            totals[rows[bin]] += transitions.count(entry);
        }
        double sum = 0;
        for (int row = 0; row < ignored; row++) {
            sum += totals[row] - Math.sqrt(totals[row]) * overlaps[row];
        }
        return Math.sqrt(Math.max(0, sum) / transitions.total());
    }
}
