package org.ergoscope.app.monitor.statistics;

import org.ergoscope.app.monitor.tuning.DetectorTuning;
import org.ergoscope.app.monitor.tuning.Tolerances;

/** The change in one part of the second or third harmonic, relative to the first, less what follows the amplitude. */
final class HarmonicStatistic extends DriftStatistic {
    private final CyclePhasors phasors;
    private final int feature;

    HarmonicStatistic(CyclePhasors phasors, int feature) {
        super("harmonics." + feature, Kind.FORM, phasors.observable);
        this.phasors = phasors;
        this.feature = feature;
    }

    @Override
    public double difference(Stretch window, Stretch reference) {
        return phasors.deviation(feature, window, reference);
    }

    @Override
    public double weight(Stretch stretch) {
        return phasors.energy(stretch);
    }

    @Override
    public double leastStep() {
        return DetectorTuning.LEAST_HARMONIC;
    }

    @Override
    public double tolerance(Tolerances tolerances) {
        return tolerances.shape();
    }
}
