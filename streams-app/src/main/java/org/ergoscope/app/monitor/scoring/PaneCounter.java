package org.ergoscope.app.monitor.scoring;

import java.util.Arrays;
import org.ergoscope.app.monitor.sampling.Decimator;
import org.ergoscope.app.monitor.sampling.Embedding;
import org.ergoscope.numerics.internal.counting.BoundedMesh;
import org.ergoscope.numerics.internal.counting.CellTable;
import org.ergoscope.numerics.internal.counting.Tally;
import org.ergoscope.numerics.internal.signal.Scale;
import org.jspecify.annotations.Nullable;

/** Embeds a pane of slots, finds their cells and counts them. This is the monitor's hot loop; it allocates nothing. */
final class PaneCounter {
    private final Embedding embedding;
    private final double[] means;
    private final double[] gains;
    private final BoundedMesh mesh;
    private final @Nullable CellTable table;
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

    /** Counts the pane that starts at {@code from}, reaching back into the slots before it but never across a gap. */
    void count(double[][] slots, int from, Pane pane) {
        int origin = from - history;
        int to = from + embedding.pane();
        for (int start = Math.max(0, origin); start < to; ) {
            int end = Decimator.firstMissing(slots, start, to);
            if (end > from && end - start > span) {
                findCells(slots, start, end, origin);
                countRun(start + span - origin, end - origin);
            }
            start = end + 1;
        }
        for (int statistic = 0; statistic < tallies.length; statistic++) {
            tallies[statistic].drainTo(pane.counts(statistic));
        }
        pane.harmonics.clear();
        demodulator.add(slots[embedding.lead()], from, to, pane.harmonics);
    }

    private void findCells(double[][] slots, int start, int end, int origin) {
        CellTable lookUp = table;
        if (lookUp == null) {
            for (int at = start + span; at < end; at++) {
                embed(embedding, slots, at, means, gains, point);
                cells[at - origin] = mesh.cellOf(point);
            }
            return;
        }
        double[] series = slots[0];
        double mean = means[0];
        double gain = gains[0];
        for (int at = start; at < end; at++) {
            levels[at - origin] = lookUp.level((series[at] - mean) * gain);
        }
        int step = embedding.step();
        for (int i = start + span - origin; i < end - origin; i++) {
            cells[i] = lookUp.cellOf(levels[i], levels[i - step], levels[i - 2 * step]);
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

    private void countRun(int first, int end) {
        int width = mesh.outside() + 1;
        int near = embedding.shortLag();
        int far = embedding.lag();
        tallies[Statistic.OCCUPATION].addVisits(cells, Math.max(history, first), end);
        tallies[Statistic.SHORT_TRANSITIONS].addTransitions(cells, Math.max(history, first + near), end, near, width);
        tallies[Statistic.LONG_TRANSITIONS].addTransitions(cells, Math.max(history, first + far), end, far, width);
    }
}
