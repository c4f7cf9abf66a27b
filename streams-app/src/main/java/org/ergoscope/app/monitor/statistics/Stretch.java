package org.ergoscope.app.monitor.statistics;

import java.util.Arrays;
import java.util.Map;
import org.ergoscope.app.monitor.counting.CellCounts;

/** The sums and counts of some panes of signal. Instances come from a {@link StatisticSet}, and are reused. */
public final class Stretch {
    final double[] sums;
    final CellCounts counts;
    long panes;

    /** What {@link CyclePhasors} has worked out from the sums, while {@code featured}. */
    final double[] features = new double[CyclePhasors.FEATURES];

    boolean featured;

    /**
     * A stretch that does not depend on which statistics there are.
     *
     * @param sums by the name of their {@link Measure}
     * @param counts as {@link CellCounts#pairs}; empty where they are not kept
     */
    public record Snapshot(long panes, Map<String, double[]> sums, int[][] counts) {}

    Stretch(int size, int cells) {
        sums = new double[size];
        counts = new CellCounts(cells);
    }

    public long panes() {
        return panes;
    }

    public CellCounts counts() {
        return counts;
    }

    /** Empties its sums. Its counts are replaced apart, since that costs more and is needed less often. */
    public void clearSums() {
        Arrays.fill(sums, 0);
        panes = 0;
        featured = false;
    }

    public void addSums(Stretch other) {
        for (int i = 0; i < sums.length; i++) {
            sums[i] += other.sums[i];
        }
        panes += other.panes;
        featured = false;
    }

    public void copy(Stretch other) {
        clearSums();
        addSums(other);
        counts.copy(other.counts);
    }
}
