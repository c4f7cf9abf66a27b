package org.ergoscope.app.monitor.statistics;

import org.ergoscope.app.monitor.tuning.DetectorTuning;
import org.ergoscope.app.monitor.tuning.Tolerances;
import org.ergoscope.numerics.signal.Scale;

/**
 * The change of the mean, in the baseline's RMS. What matters is measured against the mean itself where the signal stays
 * on one side of zero, and against its RMS otherwise.
 */
final class LevelStatistic extends DriftStatistic {
    /** In RMS: what stands in for the mean of a signal that swings about zero, so that 10 % of it is half an RMS. */
    private static final double NOMINAL_LEVEL = 5;

    private final Moments moments;
    private final boolean oneSided;

    /** In RMS. */
    private final double level;

    LevelStatistic(SignalFrame frame, Moments moments) {
        super("level." + moments.observable, Kind.SIZE, moments.observable);
        this.moments = moments;
        Scale scale = frame.scale(moments.observable);
        oneSided = frame.profiles()[moments.observable].traits().oneSided();
        level = oneSided ? Math.abs(scale.mean()) / scale.unit() : NOMINAL_LEVEL;
    }

    @Override
    public double difference(Stretch window, Stretch reference) {
        return moments.mean(window) - moments.mean(reference);
    }

    @Override
    public double weight(Stretch stretch) {
        return moments.count(stretch);
    }

    @Override
    public double leastStep() {
        return Math.max(
                moments.resolution(),
                oneSided ? Math.min(1, DetectorTuning.LEAST_LEVEL * level) : DetectorTuning.LEAST_OFFSET);
    }

    @Override
    public double tolerance(Tolerances tolerances) {
        return Math.max(2 * moments.resolution(), tolerances.level() * level);
    }

    @Override
    public double grossDrift(Stretch window, Stretch baseline, Tolerances tolerances) {
        return drift(window, baseline, tolerances) / DetectorTuning.GROSS_DRIFT;
    }

    @Override
    public boolean warms() {
        return true;
    }
}
