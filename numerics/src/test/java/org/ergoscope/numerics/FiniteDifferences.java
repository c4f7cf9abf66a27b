package org.ergoscope.numerics;

import java.util.SplittableRandom;
import org.ergoscope.numerics.internal.optimise.Objective;

/** Checks a gradient against central differences. */
public final class FiniteDifferences {
    private static final double STEP = 1e-6;
    private static final int DIRECTIONS = 6;

    private FiniteDifferences() {}

    /** The relative RMS error of the derivatives along a few random directions. */
    public static double error(Objective objective, double[] at) {
        SplittableRandom random = new SplittableRandom(1);
        double[] gradient = new double[at.length];
        objective.evaluate(at, gradient);
        double error = 0;
        double size = 0;
        for (int k = 0; k < DIRECTIONS; k++) {
            double[] above = at.clone();
            double[] below = at.clone();
            double claimed = 0;
            for (int i = 0; i < at.length; i++) {
                double direction = random.nextDouble(-1, 1);
                above[i] += STEP * direction;
                below[i] -= STEP * direction;
                claimed += direction * gradient[i];
            }
            double[] unused = new double[at.length];
            double measured = (objective.evaluate(above, unused) - objective.evaluate(below, unused)) / (2 * STEP);
            error = Math.hypot(error, claimed - measured);
            size = Math.hypot(size, measured);
        }
        return error / size;
    }
}
