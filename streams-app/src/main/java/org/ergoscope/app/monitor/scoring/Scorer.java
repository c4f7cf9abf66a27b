package org.ergoscope.app.monitor.scoring;

import java.util.Arrays;
import org.ergoscope.app.monitor.counting.SparseCounts;

/** Turns a window's distances from a baseline into drift scores: 0 where they are typical, 1 at the threshold. */
final class Scorer {
    private final Baseline baseline;
    private final Reference reference;
    private final Pane total;
    private final double[][] thresholds = new double[Window.LEVELS][Statistic.COUNT];
    private final double[] dipThresholds = new double[Window.LEVELS];

    Scorer(Baseline baseline, double sensitivity) {
        this.baseline = baseline;
        total = Pane.of(baseline.total());
        reference = new Reference(total, baseline.cells(), baseline.slopes());
        for (int level = 0; level < Window.LEVELS; level++) {
            Variation[] variations = baseline.variations()[level];
            Arrays.setAll(thresholds[level], statistic -> variations[statistic].threshold(statistic, sensitivity));
            dipThresholds[level] = variations[Statistic.OCCUPATION]
                    .tolerating(baseline.dips()[level])
                    .threshold(Statistic.OCCUPATION, sensitivity);
        }
    }

    /** Fills in the scores of occupation and harmonics, and tells whether the window held enough signal for any. */
    boolean scoreStates(int level, Pane window, double[] scores) {
        boolean judged = score(level, Statistic.OCCUPATION, window, scores);
        for (int statistic = Statistic.HISTOGRAMS; statistic < Statistic.COUNT; statistic++) {
            judged |= score(level, statistic, window, scores);
        }
        return judged;
    }

    /** Likewise for the transitions. */
    boolean scoreTransitions(int level, Pane window, double[] scores) {
        boolean judged = score(level, Statistic.SHORT_TRANSITIONS, window, scores);
        return score(level, Statistic.LONG_TRANSITIONS, window, scores) || judged;
    }

    private boolean score(int level, int statistic, Pane window, double[] scores) {
        Variation variation = baseline.variations()[level][statistic];
        double usual = total.weight(statistic) * Window.panes(level) / baseline.panes();
        double fill = window.weight(statistic) / usual;
        scores[statistic] = 0;
        if (!variation.known() || !(fill >= Window.LEAST_FILL)) {
            return false;
        }
        boolean dip = statistic == Statistic.OCCUPATION && window.harmonics.weakerThan(total.harmonics);
        double threshold = dip ? dipThresholds[level] : thresholds[level][statistic];
        double distance = Window.discount(fill) * reference.distance(statistic, window);
        double score = (distance - variation.typical()) / (threshold - variation.typical());
        scores[statistic] = score > 0 ? score : 0;
        return true;
    }

    boolean mostlyOutside(Pane pane) {
        SparseCounts visits = pane.counts(Statistic.OCCUPATION);
        for (int entry = 0; entry < visits.size(); entry++) {
            if (visits.bin(entry) == baseline.mesh().outside()) {
                return 2 * visits.count(entry) > visits.total();
            }
        }
        return false;
    }
}
