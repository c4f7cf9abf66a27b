package org.ergoscope.benchmarks.experiments;

import java.util.Arrays;
import org.ergoscope.numerics.data.Trajectory;
import org.ergoscope.numerics.model.VelocityModel;
import org.ergoscope.numerics.systems.Simulator;
import org.jspecify.annotations.Nullable;

/** The RMS error of a model's learnt components on the attractor, over their true RMS. */
final class VelocityError {
    private static final int STATES = 5000;

    private VelocityError() {}

    /** Measured on states that {@code truth} goes on to visit, which the fit has not seen. NaN without a model. */
    static double of(@Nullable VelocityModel model, Simulator truth) {
        if (model == null) {
            return Double.NaN;
        }
        Trajectory unseen = Trajectory.sampled(truth.rate(), truth.sample(STATES));
        double[][] states = new double[unseen.size()][];
        Arrays.setAll(states, unseen::state);
        double[][] fitted = model.velocities(states);
        double error = 0;
        double size = 0;
        for (int i = 0; i < states.length; i++) {
            double[] velocity = truth.velocity(states[i]);
            for (int j = 0; j < velocity.length; j++) {
                if (model.axes().get(j).known() == null) {
                    error += Math.pow(fitted[i][j] - velocity[j], 2);
                    size += velocity[j] * velocity[j];
                }
            }
        }
        return Math.sqrt(error / size);
    }
}
