package org.ergoscope.app.monitor.statistics;

import org.ergoscope.app.monitor.counting.CellCounts;
import org.ergoscope.app.monitor.tuning.DetectorTuning;

/**
 * The Hellinger distance between occupation histograms, which tell where the state is, or between the rows of Ulam
 * matrices, which tell how it moves on from there.
 */
final class CountsStatistic extends DriftStatistic {
    private final int histogram;
    private final double least;

    CountsStatistic(int histogram, double least) {
        super(histogram == CellCounts.VISITS ? "occupation" : "transitions." + histogram, Kind.COUNTS, 0);
        this.histogram = histogram;
        this.least = least;
    }

    @Override
    public double difference(Stretch window, Stretch reference) {
        return window.counts().distance(histogram, reference.counts());
    }

    @Override
    public double weight(Stretch stretch) {
        return stretch.counts().histogram(histogram).total();
    }

    @Override
    public double leastStep() {
        return least;
    }

    @Override
    public double margin(boolean upwards) {
        return DetectorTuning.COUNTS_MARGIN;
    }
}
