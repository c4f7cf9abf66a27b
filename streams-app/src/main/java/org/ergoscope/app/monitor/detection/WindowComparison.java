package org.ergoscope.app.monitor.detection;

import org.ergoscope.app.monitor.statistics.DriftStatistic;
import org.ergoscope.app.monitor.statistics.StatisticSet;
import org.ergoscope.app.monitor.statistics.Stretch;
import org.ergoscope.app.monitor.tuning.DetectorTuning;

/** One statistic of a window against a reference, and how precise that is. Reused, so that it allocates nothing. */
final class WindowComparison {
    /** The {@link DriftStatistic#size} of the difference. NaN where it cannot be judged. */
    double size;

    /** The spread of a full window against the usual reference, four windows long, over the spread of this comparison. */
    double precision;

    WindowComparison of(StatisticSet set, int index, Stretch window, Stretch reference) {
        DriftStatistic statistic = set.get(index);
        double fill = statistic.weight(window) * reference.panes() / (statistic.weight(reference) * window.panes());
        boolean judged = fill >= DetectorTuning.LEAST_FILL
                && fill < Double.POSITIVE_INFINITY
                && set.suits(statistic, window, reference);
        size = judged ? statistic.size(statistic.difference(window, reference)) : Double.NaN;
        precision =
                Math.sqrt(1.25 / (1 / Math.min(1, fill) + Math.max(0.25, window.panes() / (double) reference.panes())));
        return this;
    }

    /** The size as a full and usual comparison would have it by chance. */
    double standardised() {
        return size * precision;
    }
}
