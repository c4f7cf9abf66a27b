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
    /** By bin: its row, or the ignored one for a transition to the outside. */
    private final byte[] rows;

    private final float[] roots;
    private final boolean[] known;
    private final double[] scales;
    private final double[] overlaps;
    private final int[] totals;

    /** For a mesh of so many cells, the outside one included. It knows no row until it is {@link #set}. */
    public UlamRows(int cells) {
        ignored = cells - 1;
        rows = new byte[cells * cells];
        roots = new float[rows.length];
        known = new boolean[cells];
        scales = new double[cells];
        overlaps = new double[cells];
        totals = new int[cells];
        for (int bin = 0; bin < rows.length; bin++) {
            rows[bin] = (byte) (bin % cells == ignored ? ignored : bin / cells);
        }
    }

    /** Becomes the matrix of counts in bins {@code from * cells + to}. */
    public void set(SparseCounts transitions) {
        Arrays.fill(totals, 0);
        Arrays.fill(roots, 0);
        int entries = transitions.size();
        for (int entry = 0; entry < entries; entry++) {
            totals[rows[transitions.bin(entry)]] += transitions.count(entry);
        }
        double least = KNOWN * transitions.total() / known.length;
        for (int row = 0; row < ignored; row++) {
            known[row] = totals[row] > least;
            scales[row] = 1 / SparseCounts.root(totals[row]);
        }
        for (int entry = 0; entry < entries; entry++) {
            int bin = transitions.bin(entry);
            roots[bin] = (float) (SparseCounts.root(transitions.count(entry)) * scales[rows[bin]]);
        }
    }

    /** From 0 to 1; NaN for no transitions at all. */
    public double hellinger(SparseCounts transitions) {
        Arrays.fill(overlaps, 0);
        Arrays.fill(totals, 0);
        int entries = transitions.size();
        for (int entry = 0; entry < entries; entry++) {
            int bin = transitions.bin(entry);
            int row = rows[bin];
            int count = transitions.count(entry);
            overlaps[row] += SparseCounts.root(count) * roots[bin];
            totals[row] += count;
        }
        double sum = 0;
        for (int row = 0; row < ignored; row++) {
            if (known[row]) {
                sum += totals[row] - SparseCounts.root(totals[row]) * overlaps[row];
            }
        }
        return Math.sqrt(Math.max(0, sum) / transitions.total());
    }
}
