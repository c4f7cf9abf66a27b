package org.ergoscope.numerics.model;

import java.util.SplittableRandom;

/** An endless run of a model, for one thread. The same seed gives the same run. */
public final class Simulation {
    /** Bounds the work for one sample, in the model's time units. */
    private static final double MAX_INTERVAL = 1e5;

    private final WorkingModel model;
    private final double interval;
    private final boolean noise;
    private final SplittableRandom random;
    private final double[] state;

    Simulation(VelocityModel source, double rate, long seed, boolean noise) {
        interval = 1 / (rate * source.timeUnit());
        if (!(interval > 0 && interval <= MAX_INTERVAL)) {
            throw new IllegalArgumentException(
                    "A rate of " + rate + " Hz does not suit this model, whose data had " + source.rate() + " Hz");
        }
        this.noise = noise;
        model = new WorkingModel(source);
        random = new SplittableRandom(seed);
        state = model.working(WorkingModel.array(
                source.starts().get(random.nextInt(source.starts().size()))));
    }

    /** The next state, in the signal's units. The first is the start. */
    public double[] next() {
        double[] signal = new double[state.length];
        model.units.toSignal(state, signal);
        if (noise) {
            model.dynamics.advance(state, interval, model.diffusion, random);
        } else {
            model.dynamics.advance(state, interval);
        }
        return signal;
    }
}
