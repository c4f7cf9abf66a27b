package org.ergoscope.numerics.model;

import java.util.SplittableRandom;

/** An endless run of a model, for one thread. The same seed gives the same run. */
public final class Simulation {
    /** Bounds the work for one sample, in the model's time units. */
    private static final double MAX_INTERVAL = 1e5;

    private final ModelEvaluator model;
    private final double interval;
    private final ModelEvaluator.SamplePath path;

    Simulation(VelocityModel source, double rate, long seed, boolean noise) {
        interval = 1 / (rate * source.timeUnit());
        if (!(interval > 0 && interval <= MAX_INTERVAL)) {
            throw new IllegalArgumentException(
                    "A rate of " + rate + " Hz does not suit this model, whose data had " + source.rate() + " Hz");
        }
        model = ModelEvaluator.of(source);
        SplittableRandom random = new SplittableRandom(seed);
        double[] start = ModelEvaluator.array(
                source.starts().get(random.nextInt(source.starts().size())));
        path = model.start(model.working(start), noise ? random : null);
    }

    /** The next state, in the signal's units. The first is the start. */
    public double[] next() {
        double[] signal = model.signal(path);
        path.advance(interval);
        return signal;
    }
}
