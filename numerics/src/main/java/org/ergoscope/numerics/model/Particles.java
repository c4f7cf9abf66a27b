package org.ergoscope.numerics.model;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.ergoscope.numerics.model.VelocityModel.Axis;

/** A distribution as equal masses that each follow the stochastic equation. It has no numerical diffusion. */
final class Particles implements Distribution {
    private static final int COUNT = 2000;

    private final ModelEvaluator model;
    private final double[] noise;
    private final ModelEvaluator.SamplePath[] paths = new ModelEvaluator.SamplePath[COUNT];
    private final double[] values = new double[COUNT];
    private final SplittableRandom random = new SplittableRandom(0);

    Particles(ModelEvaluator model, double[][] centres, double spread) {
        this.model = model;
        noise = model.each(Axis::noise);
        for (int p = 0; p < COUNT; p++) {
            double[] state = model.working(centres[(int) ((long) p * centres.length / COUNT)]);
            for (int j = 0; j < noise.length; j++) {
                state[j] += Math.hypot(spread, noise[j]) * random.nextGaussian();
            }
            paths[p] = model.start(state, random);
        }
    }

    /** The states, one after another. */
    double[] points() {
        return Arrays.stream(paths)
                .map(model::state)
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }

    @Override
    public void advance(double duration) {
        for (ModelEvaluator.SamplePath path : paths) {
            path.advance(duration);
        }
    }

    @Override
    public void quantiles(int axis, double[] table) {
        Arrays.setAll(values, p -> paths[p].value(axis) + noise[axis] * random.nextGaussian());
        Arrays.sort(values);
        Arrays.setAll(table, level -> values[level * (COUNT - 1) / (table.length - 1)]);
    }
}
