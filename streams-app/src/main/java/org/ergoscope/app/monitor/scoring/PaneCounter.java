package org.ergoscope.app.monitor.scoring;

import java.util.Arrays;
import org.ergoscope.app.monitor.counting.CellTable;
import org.ergoscope.app.monitor.counting.Tally;
import org.ergoscope.app.monitor.sampling.Decimator;
import org.ergoscope.app.monitor.sampling.Embedding;
import org.ergoscope.numerics.internal.signal.Scale;
import org.ergoscope.numerics.mesh.BoundedMesh;
import org.jspecify.annotations.Nullable;

/** Embeds a pane of slots, finds their cells and counts them. This is the monitor's hot loop; it allocates nothing. */
final class PaneCounter {
    private final Embedding embedding;
    private final double[] means;
    private final double[] gains;
    private final BoundedMesh mesh;
    private final @Nullable CellTable table;
    private final int stride;
    private final int span;
    private final int history;
    private final int[] levels;
    private final int[] cells;
    private final double[] point;
    private final Demodulator demodulator;
    private final Tally[] tallies = new Tally[Statistic.HISTOGRAMS];

    PaneCounter(Embedding embedding, Scale[] scales, BoundedMesh mesh) {
        this.embedding = embedding;
        this.mesh = mesh;
        means = Arrays.stream(scales).mapToDouble(Scale::mean).toArray();
        gains = Arrays.stream(scales).mapToDouble(scale -> 1 / scale.unit()).toArray();
        table = scales.length == 1 && mesh.dimension() == 3 ? new CellTable(mesh) : null;
        stride = embedding.stride();
        span = embedding.span(scales.length);
        history = embedding.history(scales.length);
        levels = new int[history + embedding.pane()];
        cells = new int[levels.length];
        point = new double[mesh.dimension()];
        demodulator = new Demodulator(embedding.tone(), means[embedding.lead()], gains[embedding.lead()]);
        Arrays.setAll(tallies, statistic -> new Tally(Statistic.bins(statistic, mesh.outside() + 1)));
    }

    /** A workspace that is large enough for any of the histograms, and empty between calls. */
    Tally tally() {
        return tallies[Statistic.LONG_TRANSITIONS];
    }

    /**
     * Counts the pane that starts at {@code from}, reaching back into the slots before it but never across a gap.
     *
     * @param number the pane's. With a stride, panes take turns with the even and the odd slots: otherwise a signal
     *     locked to the sample clock would show half of its phases before a gap and the other half after it.
     */
    void count(double[][] slots, int from, long number, Pane pane) {
        int to = from + embedding.pane();
        int anchor = from + (int) (number % stride);
        for (int start = Math.max(0, from - history); start < to; ) {
            int end = Decimator.firstMissing(slots, start, to);
            int first = start + Math.floorMod(anchor - start, stride);
            if (end > from && end - first > span) {
                int count = (end - first + stride - 1) / stride;
                findCells(slots, first, count);
                countRun((anchor - first) / stride, count);
            }
            start = end + 1;
        }
        for (int statistic = 0; statistic < tallies.length; statistic++) {
            tallies[statistic].drainTo(pane.counts(statistic));
        }
        pane.harmonics.clear();
        demodulator.add(slots[embedding.lead()], from, to, pane.harmonics);
    }

    private void findCells(double[][] slots, int first, int count) {
        if (table != null) {
            table.quantise(slots[0], first, stride, count, means[0], gains[0], levels);
            table.lookUp(levels, embedding.step() / stride, count, cells);
            return;
        }
        for (int i = span / stride; i < count; i++) {
            embed(embedding, slots, first + i * stride, means, gains, point);
            cells[i] = mesh.cellOf(point);
        }
    }

    /** The delay vector that ends at slot {@code at}, in RMS from the mean. */
    static void embed(Embedding embedding, double[][] slots, int at, double[] means, double[] gains, double[] point) {
        int coordinate = 0;
        for (int o = 0; o < slots.length; o++) {
            for (int back = 0; back < (o == 0 ? embedding.dimension() : 2); back++) {
                point[coordinate++] = (slots[o][at - back * embedding.step()] - means[o]) * gains[o];
            }
        }
    }

    /** Counts a run's cells from {@code inPane} on; the earlier ones only start transitions. */
    private void countRun(int inPane, int end) {
        int width = mesh.outside() + 1;
        int first = span / stride;
        int near = embedding.shortLag() / stride;
        int far = embedding.lag() / stride;
        tallies[Statistic.OCCUPATION].addVisits(cells, Math.max(inPane, first), end);
        tallies[Statistic.SHORT_TRANSITIONS].addTransitions(cells, Math.max(inPane, first + near), end, near, width);
        tallies[Statistic.LONG_TRANSITIONS].addTransitions(cells, Math.max(inPane, first + far), end, far, width);
    }
}
