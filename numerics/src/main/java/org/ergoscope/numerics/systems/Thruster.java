package org.ergoscope.numerics.systems;

import java.util.SplittableRandom;

/**
 * The equations of {@link ExampleSystem#THRUSTER}, written out in scalars because benchmarks draw hundreds of millions
 * of samples. The noise multiplies the ion density, which is noise on its logarithm and keeps it positive.
 */
record Thruster(double a, double i0, double offset, double diffusion) implements Motion {
    private static final double LENGTH = 0.04;
    private static final double ION_RATE = 15_000 / LENGTH;
    private static final double NEUTRAL_RATE = 200 / LENGTH;
    private static final double SUPPLY = 10;
    private static final double STEP = 1e-6;

    @Override
    public void advance(double[] state, double time, SplittableRandom random) {
        long steps = Motion.steps(time, STEP);
        double h = time / steps;
        double kick = Math.sqrt(2 * diffusion * h);
        double x = (state[0] - offset) * (1 / i0);
        double y = state[1];
        for (long s = 0; s < steps; s++) {
            double made = ionisation(x, y);
            double x1 = ions(x, made);
            double y1 = neutrals(y, made);
            made = ionisation(x + h / 2 * x1, y + h / 2 * y1);
            double x2 = ions(x + h / 2 * x1, made);
            double y2 = neutrals(y + h / 2 * y1, made);
            made = ionisation(x + h / 2 * x2, y + h / 2 * y2);
            double x3 = ions(x + h / 2 * x2, made);
            double y3 = neutrals(y + h / 2 * y2, made);
            made = ionisation(x + h * x3, y + h * y3);
            double x4 = ions(x + h * x3, made);
            double y4 = neutrals(y + h * y3, made);
            x += h / 6 * (x1 + 2 * (x2 + x3) + x4);
            y += h / 6 * (y1 + 2 * (y2 + y3) + y4);
            if (kick > 0) {
                x *= Math.exp(kick * random.nextGaussian());
            }
        }
        state[0] = i0 * x + offset;
        state[1] = y;
    }

    @Override
    public void velocity(double[] state, double[] out) {
        double x = (state[0] - offset) / i0;
        double made = ionisation(x, state[1]);
        out[0] = i0 * ions(x, made);
        out[1] = neutrals(state[1], made);
    }

    private double ionisation(double x, double y) {
        return x * y * (1 + 2 * a * (x - 1) / (x + 1));
    }

    private static double ions(double x, double ionisation) {
        return ION_RATE * (ionisation - x);
    }

    private static double neutrals(double y, double ionisation) {
        return NEUTRAL_RATE * (SUPPLY - y - (SUPPLY - 1) * ionisation);
    }
}
