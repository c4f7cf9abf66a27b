package org.ergoscope.app.monitor.statistics;

import org.ergoscope.app.monitor.tuning.DetectorTuning;
import org.ergoscope.app.monitor.tuning.Tolerances;

/**
 * The logarithm of how much faster the signal varies: of its changes over a short lag, relative to its RMS. It needs no
 * cycle, and sees added noise too.
 */
final class TimescaleStatistic extends DriftStatistic {
    private final Increments increments;
    private final Moments moments;

    TimescaleStatistic(Increments increments, Moments moments) {
        super("timescale." + moments.observable, Kind.FORM, moments.observable);
        this.increments = increments;
        this.moments = moments;
    }

    @Override
    public double difference(Stretch window, Stretch reference) {
        return StrictMath.log(pace(window) / pace(reference)) / 2;
    }

    @Override
    public double weight(Stretch stretch) {
        return increments.count(stretch);
    }

    @Override
    public double leastStep() {
        return DetectorTuning.LEAST_TIMESCALE;
    }

    @Override
    public double tolerance(Tolerances tolerances) {
        return tolerances.shape();
    }

    private double pace(Stretch stretch) {
        return increments.meanSquare(stretch) / moments.variance(stretch);
    }
}
