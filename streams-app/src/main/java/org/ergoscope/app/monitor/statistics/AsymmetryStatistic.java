package org.ergoscope.app.monitor.statistics;

import org.ergoscope.app.monitor.tuning.DetectorTuning;
import org.ergoscope.app.monitor.tuning.Tolerances;

/** The change in the skewness of the signal's changes: whether it rises faster than it falls or, for one that is the same upside down, leaves its mean faster than it returns. Time reversal negates both. */
final class AsymmetryStatistic extends DriftStatistic {
    /** In slots a cycle: with fewer, the cubes of a rigid cycle alias, and depend on the phases at which it is sampled. */
    private static final int LEAST_RIGID_PERIOD = 16;

    /** The skewness of a thruster's current moves about four times as far as its second harmonic. */
    private static final double PER_HARMONIC = 4;

    private final Increments increments;
    private final Moments moments;
    private final boolean outward;

    AsymmetryStatistic(Increments increments, Moments moments, boolean outward) {
        super(
                "asymmetry." + increments.observable + (outward ? ".outward" : ".upward"),
                Kind.FORM,
                increments.observable);
        this.increments = increments;
        this.moments = moments;
        this.outward = outward;
    }

    static boolean suits(SignalFrame frame) {
        return !frame.rigid() || frame.embedding().period() >= LEAST_RIGID_PERIOD;
    }

    @Override
    public double difference(Stretch window, Stretch reference) {
        return skewness(window) - skewness(reference);
    }

    @Override
    public double weight(Stretch stretch) {
        return increments.count(stretch);
    }

    @Override
    public double leastStep() {
        return DetectorTuning.LEAST_ASYMMETRY;
    }

    @Override
    public double tolerance(Tolerances tolerances) {
        return PER_HARMONIC * tolerances.shape();
    }

    @Override
    public double margin(boolean upwards) {
        return DetectorTuning.ASYMMETRY_MARGIN;
    }

    private double skewness(Stretch stretch) {
        return outward
                ? increments.outwardSkewness(stretch, moments.mean(stretch), moments.variance(stretch))
                : increments.skewness(stretch);
    }
}
