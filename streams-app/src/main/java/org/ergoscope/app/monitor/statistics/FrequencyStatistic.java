package org.ergoscope.app.monitor.statistics;

import org.ergoscope.app.monitor.tuning.DetectorTuning;
import org.ergoscope.app.monitor.tuning.Tolerances;

/** The relative change of frequency, from the phase that the cycle gains, less the part that follows the amplitude. */
final class FrequencyStatistic extends DriftStatistic {
    private final CyclePhasors phasors;

    FrequencyStatistic(CyclePhasors phasors) {
        super("frequency", Kind.FORM, phasors.observable);
        this.phasors = phasors;
    }

    @Override
    public double difference(Stretch window, Stretch reference) {
        return phasors.deviation(CyclePhasors.PITCH, window, reference);
    }

    @Override
    public double weight(Stretch stretch) {
        return phasors.energy(stretch);
    }

    @Override
    public double leastStep() {
        return DetectorTuning.LEAST_FREQUENCY;
    }

    @Override
    public double tolerance(Tolerances tolerances) {
        return tolerances.frequency();
    }

    /** The plain change, of which a part is forgiven where the amplitude explains it. */
    @Override
    public double drift(Stretch window, Stretch baseline, Tolerances tolerances) {
        double before = phasors.feature(baseline, CyclePhasors.PITCH);
        double plain = Math.abs(phasors.feature(window, CyclePhasors.PITCH) / before - 1) / tolerances.frequency();
        double unexplained = Math.abs(difference(window, baseline) / before) / tolerances.frequency();
        return Math.max(Math.min(plain, unexplained), plain - DetectorTuning.FOLLOWING_SHARE);
    }

    @Override
    public double grossDrift(Stretch window, Stretch baseline, Tolerances tolerances) {
        return drift(window, baseline, tolerances) / DetectorTuning.GROSS_DRIFT;
    }

    @Override
    public boolean driftsAtAnySize() {
        return true;
    }

    @Override
    public boolean warms() {
        return true;
    }
}
