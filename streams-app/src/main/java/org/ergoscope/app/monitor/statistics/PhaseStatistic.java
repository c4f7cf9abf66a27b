package org.ergoscope.app.monitor.statistics;

import org.ergoscope.app.monitor.tuning.DetectorTuning;
import org.ergoscope.app.monitor.tuning.Tolerances;

/** The change in an observable's correlation with the first, in phase or a delay apart. */
final class PhaseStatistic extends DriftStatistic {
    private final CrossProducts products;

    PhaseStatistic(CrossProducts products) {
        super("phase." + products.observable + "." + products.lag, Kind.FORM, products.observable);
        this.products = products;
    }

    @Override
    public double difference(Stretch window, Stretch reference) {
        return products.correlation(window) - products.correlation(reference);
    }

    @Override
    public double weight(Stretch stretch) {
        return products.count(stretch);
    }

    @Override
    public double leastStep() {
        return DetectorTuning.LEAST_PHASE;
    }

    @Override
    public double tolerance(Tolerances tolerances) {
        return 2 * tolerances.shape();
    }
}
