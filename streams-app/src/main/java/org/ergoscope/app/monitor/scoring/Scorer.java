package org.ergoscope.app.monitor.scoring;

import java.util.Arrays;
import org.ergoscope.numerics.internal.counting.SparseCounts;

/** Turns a window's distances from a baseline into drift scores: 0 where they are typical, 1 at the threshold. */
final class Scorer {
    private final Baseline baseline;
    private final Reference reference;
    private final double[][] thresholds = new double[Window.LEVELS][Statistic.COUNT];
    private final double[] dipThresholds = new double[Window.LEVELS];

    Scorer(Baseline baseline, double sensitivity) {
        this.baseline = baseline;
        reference = new Reference(baseline.total(), baseline.cells(), baseline.slopes());
        for (int level = 0; level < Window.LEVELS; level++) {
            Variation[] variations = baseline.variations()[level];
            Arrays.setAll(thresholds[level], statistic -> variations[statistic].threshold(statistic, sensitivity));
            dipThresholds[level] = variations[Statistic.OCCUPATION]
                    .tolerating(baseline.dips()[level])
                    .threshold(Statistic.OCCUPATION, sensitivity);
        }
    }

    /** Fills in the scores by statistic, and tells whether the window held enough signal for any of them. */
    boolean score(int level, Pane window, double[] scores) {
        boolean dip = window.harmonics.weakerThan(baseline.total().harmonics);
        boolean judged = false;
        for (int statistic = 0; statistic < Statistic.COUNT; statistic++) {
            Variation variation = baseline.variations()[level][statistic];
            double usual = baseline.total().weight(statistic) * Window.panes(level) / baseline.panes();
            double fill = window.weight(statistic) / usual;
            scores[statistic] = 0;
            if (variation.known() && fill >= Window.LEAST_FILL) {
                double threshold =
                        dip && statistic == Statistic.OCCUPATION ? dipThresholds[level] : thresholds[level][statistic];
                double distance = Window.discount(fill) * reference.distance(statistic, window);
                double score = (distance - variation.typical()) / (threshold - variation.typical());
                scores[statistic] = score > 0 ? score : 0;
                judged = true;
            }
        }
        return judged;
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
