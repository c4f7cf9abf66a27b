package org.ergoscope.app.monitor.statistics;

import org.ergoscope.app.monitor.tuning.DetectorTuning;
import org.ergoscope.app.monitor.tuning.Tolerances;

/**
 * The change in the white noise on a rigid cycle, relative to the signal's RMS. The counts show noise on any other
 * signal, but are not compared on this.
 */
final class NoiseStatistic extends DriftStatistic {
    private final CycleResidual residual;
    private final Moments moments;

    NoiseStatistic(CycleResidual residual, Moments moments) {
        super("noise", Kind.FORM, moments.observable);
        this.residual = residual;
        this.moments = moments;
    }

    private double share(Stretch stretch) {
        return Math.sqrt(residual.variance(stretch) / moments.variance(stretch));
    }

    @Override
    public double difference(Stretch window, Stretch reference) {
        return share(window) - share(reference);
    }

    @Override
    public double weight(Stretch stretch) {
        return residual.count(stretch);
    }

    /** A coarser range of the converter adds noise of its own. */
    @Override
    public double leastStep() {
        return Math.max(DetectorTuning.LEAST_NOISE, moments.resolution());
    }

    @Override
    public double tolerance(Tolerances tolerances) {
        return tolerances.shape();
    }
}
