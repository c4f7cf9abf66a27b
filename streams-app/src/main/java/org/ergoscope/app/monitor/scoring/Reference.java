package org.ergoscope.app.monitor.scoring;

import java.util.Arrays;
import org.ergoscope.app.monitor.counting.UlamRows;

/** Counts made ready to have windows compared with them, by every {@link Statistic}. Not thread-safe. */
final class Reference {
    private final Harmonics harmonics;
    private final double[] slopes;
    private final float[] occupation;
    private final UlamRows[] transitions = new UlamRows[Statistic.HISTOGRAMS - 1];

    /**
     * Prepares the counts of a stretch of signal.
     *
     * @param slopes how each feature of {@link Harmonics} follows the amplitude
     */
    Reference(Pane counts, int cells, double[] slopes) {
        harmonics = counts.harmonics;
        this.slopes = slopes;
        occupation = counts.counts(Statistic.OCCUPATION).roots(cells);
        Arrays.setAll(transitions, lag -> new UlamRows(counts.counts(lag + 1), cells));
    }

    /** 0 where there is nothing to compare. */
    double distance(int statistic, Pane window) {
        double distance;
        if (statistic == Statistic.OCCUPATION) {
            distance = window.counts(statistic).hellinger(occupation);
        } else if (statistic < Statistic.HISTOGRAMS) {
            distance = transitions[statistic - 1].hellinger(window.counts(statistic));
        } else {
            int feature = statistic - Statistic.HISTOGRAMS;
            distance = window.harmonics.deviation(feature, harmonics, slopes[feature]);
        }
        return Double.isFinite(distance) ? distance : 0;
    }
}
