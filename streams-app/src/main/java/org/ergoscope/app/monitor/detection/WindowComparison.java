package org.ergoscope.app.monitor.detection;

import org.ergoscope.app.monitor.statistics.DriftStatistic;
import org.ergoscope.app.monitor.statistics.StatisticSet;
import org.ergoscope.app.monitor.statistics.Stretch;
import org.ergoscope.app.monitor.tuning.DetectorTuning;

/** One statistic of a window against a reference, allowing for what gaps and a short reference do to it. */
final class WindowComparison {
    private WindowComparison() {}

    /** The {@link DriftStatistic#size} of the difference, scaled to what it would be for a full window. NaN where it cannot be judged. */
    static double size(StatisticSet set, int index, Stretch window, Stretch reference) {
        DriftStatistic statistic = set.get(index);
        double fill = statistic.weight(window) * reference.panes() / (statistic.weight(reference) * window.panes());
        if (!(fill >= DetectorTuning.LEAST_FILL && fill < Double.POSITIVE_INFINITY)
                || !set.suits(statistic, window, reference)) {
            return Double.NaN;
        }
        // Fewer observations stray further. The usual reference is four windows long.
        double variance = 1 / Math.min(1, fill) + Math.max(0.25, window.panes() / (double) reference.panes());
        return statistic.size(statistic.difference(window, reference)) * Math.sqrt(1.25 / variance);
    }
}
