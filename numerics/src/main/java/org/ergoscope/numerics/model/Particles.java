package org.ergoscope.numerics.model;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.ergoscope.numerics.model.VelocityModel.Axis;

/** A distribution as equal masses that each follow the stochastic equation. It has no numerical diffusion. */
final class Particles implements Distribution {
    private static final int COUNT = 2000;

    private final WorkingModel model;
    private final double[] noise;
    private final double[][] states = new double[COUNT][];
    private final double[] values = new double[COUNT];
    private final SplittableRandom random = new SplittableRandom(0);

    Particles(WorkingModel model, double[][] centres, double spread) {
        this.model = model;
        noise = model.each(Axis::noise);
        for (int p = 0; p < COUNT; p++) {
            states[p] = model.working(centres[(int) ((long) p * centres.length / COUNT)]);
            for (int j = 0; j < noise.length; j++) {
                states[p][j] += Math.hypot(spread, noise[j]) * random.nextGaussian();
            }
        }
    }

    /** The states, one after another. */
    double[] points() {
        return Arrays.stream(states).flatMapToDouble(Arrays::stream).toArray();
    }

    @Override
    public void advance(double duration) {
        for (double[] state : states) {
            model.dynamics.advance(state, duration, model.diffusion, random);
        }
    }

    @Override
    public void quantiles(int axis, double[] table) {
        Arrays.setAll(values, p -> states[p][axis] + noise[axis] * random.nextGaussian());
        Arrays.sort(values);
        Arrays.setAll(table, level -> values[level * (COUNT - 1) / (table.length - 1)]);
    }
}
