package org.ergoscope.app.monitor.statistics;

import org.ergoscope.app.monitor.tuning.DetectorTuning;
import org.ergoscope.app.monitor.tuning.Tolerances;

/**
 * The logarithm of how much faster the signal varies: of its changes over a short lag, relative to its RMS. It needs no
 * cycle, and sees added noise too.
 */
final class TimescaleStatistic implements DriftStatistic {
    private final Increments increments;
    private final Moments moments;

    TimescaleStatistic(Increments increments, Moments moments) {
        this.increments = increments;
        this.moments = moments;
    }

    @Override
    public String id() {
        return "timescale." + observable();
    }

    @Override
    public Kind kind() {
        return Kind.FORM;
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
    public int observable() {
        return moments.observable;
    }

    @Override
    public double tolerance(Tolerances tolerances) {
        return tolerances.shape();
    }

    private double pace(Stretch stretch) {
        return increments.meanSquare(stretch) / moments.variance(stretch);
    }
}
