package org.ergoscope.numerics.systems;

import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;

/** {@code dx = v(x) dt + sqrt(2 D) dW}: a Runge-Kutta step of order 4, then the noise. */
final class Flow implements Motion {
    private static final int MOST_PARTS = 1000;

    private final BiConsumer<double[], double[]> field;
    /** The fastest rate of decay at a state, where that can outrun the step. */
    private final ToDoubleFunction<double[]> stiffness;

    private final double step;
    private final double diffusion;
    private final double[] probe;
    private final double[] slope;
    private final double[] sum;

    private Flow(int dimension, double step, double diffusion, BiConsumer<double[], double[]> field) {
        this(dimension, step, diffusion, x -> 0, field);
    }

    private Flow(
            int dimension,
            double step,
            double diffusion,
            ToDoubleFunction<double[]> stiffness,
            BiConsumer<double[], double[]> field) {
        this.field = field;
        this.stiffness = stiffness;
        this.step = step;
        this.diffusion = diffusion;
        probe = new double[dimension];
        slope = new double[dimension];
        sum = new double[dimension];
    }

    static Flow vanDerPol(double c, double diffusion) {
        // The relaxation's fast phase has a rate of about 3c. Strong noise carries x far out, where it is c x².
        return new Flow(2, 0.04 / Math.max(2, Math.abs(c)), diffusion, x -> c * x[0] * x[0], (x, v) -> {
            v[0] = x[1];
            v[1] = c * (1 - x[0] * x[0]) * x[1] - x[0];
        });
    }

    static Flow lorenz63(double sigma, double rho, double beta, double diffusion) {
        return new Flow(3, 0.005, diffusion, (x, v) -> {
            v[0] = sigma * (x[1] - x[0]);
            v[1] = x[0] * (rho - x[2]) - x[1];
            v[2] = x[0] * x[1] - beta * x[2];
        });
    }

    static Flow lorenz96(int n, double forcing, double diffusion) {
        return new Flow(n, 0.01, diffusion, (x, v) -> {
            for (int i = 0; i < n; i++) {
                v[i] = (x[(i + 1) % n] - x[(i + n - 2) % n]) * x[(i + n - 1) % n] - x[i] + forcing;
            }
        });
    }

    static Flow rossler(double a, double b, double c, double diffusion) {
        return new Flow(3, 0.05, diffusion, (x, v) -> {
            v[0] = -x[1] - x[2];
            v[1] = x[0] + a * x[1];
            v[2] = b + x[2] * (x[0] - c);
        });
    }

    @Override
    public void advance(double[] state, double time, SplittableRandom random) {
        long steps = Motion.steps(time, step);
        double h = time / steps;
        double kick = Math.sqrt(2 * diffusion * h);
        for (long s = 0; s < steps; s++) {
            int parts = 1 + (int) Math.max(0, Math.min(MOST_PARTS, h * stiffness.applyAsDouble(state)));
            for (int part = 1; part <= parts; part++) {
                rungeKutta(state, h / parts, part == parts ? kick : 0, random);
            }
        }
    }

    private void rungeKutta(double[] state, double h, double kick, SplittableRandom random) {
        field.accept(state, sum);
        stage(state, sum, h / 2, 2);
        stage(state, slope, h / 2, 2);
        stage(state, slope, h, 1);
        for (int j = 0; j < state.length; j++) {
            state[j] += h / 6 * sum[j] + (kick == 0 ? 0 : kick * random.nextGaussian());
        }
    }

    private void stage(double[] state, double[] direction, double distance, double weight) {
        for (int j = 0; j < state.length; j++) {
            probe[j] = state[j] + distance * direction[j];
        }
        field.accept(probe, slope);
        for (int j = 0; j < state.length; j++) {
            sum[j] += weight * slope[j];
        }
    }

    @Override
    public void velocity(double[] state, double[] out) {
        field.accept(state, out);
    }
}
