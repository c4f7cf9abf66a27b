package org.ergoscope.app.monitor.counting;

import java.util.Arrays;
import org.ergoscope.app.monitor.sampling.Embedding;
import org.ergoscope.app.monitor.sampling.PaneView;
import org.ergoscope.numerics.mesh.BoundedMesh;
import org.ergoscope.numerics.signal.Scale;
import org.jspecify.annotations.Nullable;

/** Embeds a pane of slots, finds their cells and counts them. This is the monitor's hot loop; it allocates nothing. */
public final class PaneCounter {
    private final Embedding embedding;
    private final double[] means;
    private final double[] gains;
    private final BoundedMesh mesh;
    private final @Nullable CellTable table;
    private final int stride;
    private final int span;

    private final int[] levels;
    private final int[] cells;
    private final double[] point;

    public PaneCounter(Embedding embedding, Scale[] scales, BoundedMesh mesh) {
        this.embedding = embedding;
        this.mesh = mesh;
        means = Arrays.stream(scales).mapToDouble(Scale::mean).toArray();
        gains = Arrays.stream(scales).mapToDouble(scale -> 1 / scale.unit()).toArray();
        table = scales.length == 1 && mesh.dimension() == 3 ? new CellTable(mesh) : null;
        stride = embedding.stride();
        span = embedding.span(scales.length);
        levels = new int[embedding.history(scales.length) + embedding.pane()];
        cells = new int[levels.length];
        point = new double[mesh.dimension()];
    }

    /** Counts a pane, reaching back into the slots before it but never across a gap. */
    public void count(PaneView pane, CellCounts counts) {
        counts.reset(embedding.pane() / stride + 1);
        int anchor = pane.firstCounted(stride);
        for (int run = 0; run < pane.runs(); run++) {
            int first = pane.start(run) + Math.floorMod(anchor - pane.start(run), stride);
            if (pane.end(run) - first > span) {
                int count = (pane.end(run) - first + stride - 1) / stride;
                findCells(pane.slots(), first, count);
                countRun((anchor - first) / stride, count, counts);
            }
        }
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
    public static void embed(
            Embedding embedding, double[][] slots, int at, double[] means, double[] gains, double[] point) {
        int coordinate = 0;
        for (int o = 0; o < slots.length; o++) {
            for (int back = 0; back < (o == 0 ? embedding.dimension() : 2); back++) {
                point[coordinate++] = (slots[o][at - back * embedding.step()] - means[o]) * gains[o];
            }
        }
    }

    /** Counts a run's cells from {@code inPane} on; the earlier ones only start transitions. */
    private void countRun(int inPane, int end, CellCounts counts) {
        int width = mesh.outside() + 1;
        int first = span / stride;
        int near = embedding.shortLag() / stride;
        int far = embedding.lag() / stride;
        counts.histogram(CellCounts.VISITS).listVisits(cells, Math.max(inPane, first), end);
        counts.histogram(CellCounts.SHORT_LAG).listTransitions(cells, Math.max(inPane, first + near), end, near, width);
        counts.histogram(CellCounts.LONG_LAG).listTransitions(cells, Math.max(inPane, first + far), end, far, width);
    }
}
