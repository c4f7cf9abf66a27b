package org.ergoscope.app.monitor.scoring;

import java.util.Arrays;
import org.ergoscope.app.monitor.counting.SparseCounts;
import org.ergoscope.app.monitor.counting.Tally;

/** The counts of a stretch of signal. They add up, so a window is the sum of its panes. Instances are reused. */
public final class Pane {
    final Harmonics harmonics = new Harmonics();
    private final SparseCounts[] counts = new SparseCounts[Statistic.HISTOGRAMS];

    Pane() {
        Arrays.setAll(counts, none -> new SparseCounts());
    }

    /** For a {@link Statistic} that compares histograms. */
    public SparseCounts counts(int statistic) {
        return counts[statistic];
    }

    /** How much signal a statistic rests on. */
    double weight(int statistic) {
        return statistic < Statistic.HISTOGRAMS ? counts[statistic].total() : harmonics.energy();
    }

    /** Becomes the sum of {@code panes[from..to)}. */
    void sum(Pane[] panes, int from, int to, Tally tally) {
        sumStates(panes, from, to, tally);
        sumTransitions(panes, from, to, tally);
    }

    /** The part of {@link #sum} that is cheap: occupation and harmonics. */
    void sumStates(Pane[] panes, int from, int to, Tally tally) {
        sumCounts(Statistic.OCCUPATION, panes, from, to, tally);
        harmonics.clear();
        for (int i = from; i < to; i++) {
            harmonics.add(panes[i].harmonics, 1);
        }
    }

    void sumTransitions(Pane[] panes, int from, int to, Tally tally) {
        sumCounts(Statistic.SHORT_TRANSITIONS, panes, from, to, tally);
        sumCounts(Statistic.LONG_TRANSITIONS, panes, from, to, tally);
    }

    private void sumCounts(int statistic, Pane[] panes, int from, int to, Tally tally) {
        for (int i = from; i < to; i++) {
            tally.add(panes[i].counts[statistic]);
        }
        tally.drainTo(counts[statistic]);
    }

    void copy(Pane other) {
        for (int statistic = 0; statistic < counts.length; statistic++) {
            counts[statistic].copy(other.counts[statistic]);
        }
        harmonics.clear();
        harmonics.add(other.harmonics, 1);
    }

    /** What remains when a part of it, counted on so many cells, is taken out. */
    Pane without(Pane part, int cells) {
        Pane rest = new Pane();
        for (int statistic = 0; statistic < counts.length; statistic++) {
            SparseCounts all = counts[statistic];
            int[] taken = part.counts[statistic].dense(Statistic.bins(statistic, cells));
            rest.counts[statistic].reset(all.size());
            for (int entry = 0; entry < all.size(); entry++) {
                rest.counts[statistic].append(all.bin(entry), all.count(entry) - taken[all.bin(entry)]);
            }
        }
        rest.harmonics.add(harmonics, 1);
        rest.harmonics.add(part.harmonics, -1);
        return rest;
    }

    void clear() {
        for (SparseCounts histogram : counts) {
            histogram.reset(0);
        }
        harmonics.clear();
    }

    /** Its counts and sums. */
    public record Snapshot(int[][] counts, double[] harmonics) {}

    Snapshot snapshot() {
        return new Snapshot(
                Arrays.stream(counts).map(SparseCounts::pairs).toArray(int[][]::new), harmonics.sums.clone());
    }

    public static Pane of(Snapshot saved) {
        Pane pane = new Pane();
        for (int statistic = 0; statistic < pane.counts.length; statistic++) {
            pane.counts[statistic].setPairs(saved.counts()[statistic]);
        }
        System.arraycopy(saved.harmonics(), 0, pane.harmonics.sums, 0, saved.harmonics().length);
        return pane;
    }
}
