package org.ergoscope.app.monitor.counting;

import java.util.Arrays;
import org.ergoscope.app.monitor.sampling.Embedding;
import org.jspecify.annotations.Nullable;

/** The visits to a mesh's cells in a stretch of signal, and the transitions between them. Reused; not thread-safe. */
public final class CellCounts {
    public static final int VISITS = 0;

    /** The transitions at {@link Embedding#shortLag}: which way the state moves, and how fast. */
    public static final int SHORT_LAG = 1;

    /** Those at {@link Embedding#lag}: how well the motion repeats. */
    public static final int LONG_LAG = 2;

    public static final int HISTOGRAMS = 3;

    private final int cells;
    private final SparseCounts[] histograms = {new SparseCounts(), new SparseCounts(), new SparseCounts()};

    /** The forms in which it serves as a reference. They are made when first needed. */
    private float @Nullable [] roots;

    private final @Nullable UlamRows[] rows = new UlamRows[HISTOGRAMS];
    private final boolean[] prepared = new boolean[HISTOGRAMS];

    /** For a mesh of so many cells, the outside one included. */
    public CellCounts(int cells) {
        this.cells = cells;
    }

    public static int bins(int histogram, int cells) {
        return histogram == VISITS ? cells : cells * cells;
    }

    public SparseCounts histogram(int histogram) {
        return histograms[histogram];
    }

    /** Replaces a histogram by the tally's counts, which it empties. */
    public void take(int histogram, Tally tally) {
        tally.drainTo(histograms[histogram]);
        prepared[histogram] = false;
    }

    /** Empties it, and makes room for so many entries in each histogram. */
    void reset(int entries) {
        for (int histogram = 0; histogram < HISTOGRAMS; histogram++) {
            histograms[histogram].reset(entries);
            prepared[histogram] = false;
        }
    }

    public void copy(CellCounts other) {
        for (int histogram = 0; histogram < HISTOGRAMS; histogram++) {
            histograms[histogram].copy(other.histograms[histogram]);
            prepared[histogram] = false;
        }
    }

    /** The Hellinger distance of one of its histograms from a reference's, from 0 to 1. NaN if either is empty. */
    public double distance(int histogram, CellCounts reference) {
        SparseCounts theirs = reference.histograms[histogram];
        if (theirs.total() == 0) {
            return Double.NaN;
        }
        boolean ready = reference.prepared[histogram];
        reference.prepared[histogram] = true;
        if (histogram == VISITS) {
            if (!ready || reference.roots == null) {
                reference.roots = theirs.roots(cells);
            }
            return histograms[VISITS].hellinger(reference.roots);
        }
        UlamRows matrix = reference.rows[histogram];
        if (matrix == null) {
            matrix = new UlamRows(cells);
            reference.rows[histogram] = matrix;
        }
        if (!ready) {
            matrix.set(theirs);
        }
        return matrix.hellinger(histograms[histogram]);
    }

    /** By histogram, its {@link SparseCounts#pairs}. */
    public int[][] pairs() {
        return Arrays.stream(histograms).map(SparseCounts::pairs).toArray(int[][]::new);
    }

    /** Becomes what {@link #pairs} gave; none at all is no counts. */
    public void setPairs(int[][] pairs) {
        for (int histogram = 0; histogram < HISTOGRAMS; histogram++) {
            histograms[histogram].setPairs(pairs.length == 0 ? new int[0] : pairs[histogram], bins(histogram, cells));
            prepared[histogram] = false;
        }
    }
}
