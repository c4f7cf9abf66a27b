package org.ergoscope.numerics.internal.optimise;

import java.util.Arrays;

/**
 * Adam (Kingma and Ba, 2014) on the whole objective. The step rises over the first iterations, so that a good start is
 * not thrown away, and falls to 0 along a half cosine, so that the run settles. Where the field diverges, it goes back
 * to the best parameters with half the step.
 */
public final class Adam implements Optimiser {
    public static final double DEFAULT_RATE = 0.02;

    private static final double MOMENTUM = 0.9;
    /** Shorter than the usual 0.999: a fit has hundreds of iterations, over which its gradient shrinks manyfold. */
    private static final double SCALE_MEMORY = 0.98;

    private static final int WARM_UP = 10;

    private final double rate;

    /** @param rate the longest step that one parameter takes */
    public Adam(double rate) {
        this.rate = rate;
    }

    @Override
    public Result minimise(Objective objective, double[] start, int iterations, Listener listener) {
        double[] x = start.clone();
        double[] best = start.clone();
        double[] gradient = new double[x.length];
        double[] mean = new double[x.length];
        double[] square = new double[x.length];
        double least = objective.evaluate(x, gradient);
        double caution = 1;
        int done = 0;
        while (done < iterations && Double.isFinite(least)) {
            double schedule = (1 + Math.cos(Math.PI * done / iterations)) / 2;
            done++;
            double step = rate * caution * schedule * Math.min(1, (double) done / WARM_UP);
            step *= Math.sqrt(1 - Math.pow(SCALE_MEMORY, done)) / (1 - Math.pow(MOMENTUM, done));
            for (int i = 0; i < x.length; i++) {
                mean[i] += (1 - MOMENTUM) * (gradient[i] - mean[i]);
                square[i] += (1 - SCALE_MEMORY) * (gradient[i] * gradient[i] - square[i]);
                x[i] -= square[i] > 0 ? step * mean[i] / Math.sqrt(square[i]) : 0;
            }
            double value = objective.evaluate(x, gradient);
            if (!Double.isFinite(value) || !finite(gradient)) {
                System.arraycopy(best, 0, x, 0, x.length);
                Arrays.fill(mean, 0);
                caution /= 2;
                value = objective.evaluate(x, gradient);
            } else if (value < least) {
                System.arraycopy(x, 0, best, 0, x.length);
                least = value;
            }
            listener.iterated(done, value);
        }
        return new Result(best, least, done);
    }

    private static boolean finite(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value * value;
        }
        return Double.isFinite(sum);
    }
}
