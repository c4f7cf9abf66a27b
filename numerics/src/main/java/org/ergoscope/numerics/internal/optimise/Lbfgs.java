package org.ergoscope.numerics.internal.optimise;

import java.util.Arrays;

/**
 * Limited-memory BFGS (Nocedal and Wright, algorithm 7.4) with a bisecting weak Wolfe line search, which copes with the
 * kinks of an upwind flux and with steps into parameters whose field diverges.
 */
public final class Lbfgs implements Optimiser {
    private static final int MEMORY = 20;
    private static final int MAX_TRIALS = 20;
    private static final double DECREASE = 1e-4;
    private static final double CURVATURE = 0.9;
    private static final double FIRST_STEP = 0.1;
    private static final int STALLS = 3;

    private final double tolerance;

    public Lbfgs() {
        this(1e-7);
    }

    /** @param tolerance it stops when several iterations in a row each gain less than this share of the value */
    public Lbfgs(double tolerance) {
        this.tolerance = tolerance;
    }

    @Override
    public Result minimise(Objective objective, double[] start, int iterations, Listener listener) {
        Iterate iterate = new Iterate(objective, start);
        int done = 0;
        int stalls = 0;
        while (done < iterations && stalls < STALLS && Double.isFinite(iterate.value)) {
            double before = iterate.value;
            if (!iterate.advance()) {
                break;
            }
            stalls = before - iterate.value <= tolerance * Math.abs(before) ? stalls + 1 : 0;
            listener.iterated(++done, iterate.value);
        }
        return new Result(iterate.x, iterate.value, done);
    }

    private static final class Iterate {
        private final Objective objective;
        private final double[] x;
        private final double[] gradient;
        private final double[] trial;
        private final double[] trialGradient;
        private final double[] direction;
        private final double[][] moves;
        private final double[][] changes;
        private final double[] curvatures = new double[MEMORY];
        private final double[] weights = new double[MEMORY];
        private double value;
        private double trialValue;
        private int pairs;

        Iterate(Objective objective, double[] start) {
            this.objective = objective;
            x = start.clone();
            gradient = new double[x.length];
            trial = new double[x.length];
            trialGradient = new double[x.length];
            direction = new double[x.length];
            moves = new double[MEMORY][x.length];
            changes = new double[MEMORY][x.length];
            value = objective.evaluate(x, gradient);
        }

        /** Takes one step; false when not even steepest descent gains anything. */
        boolean advance() {
            while (!searchLine()) {
                if (pairs == 0) {
                    return false;
                }
                pairs = 0;
            }
            double curvature = 0;
            for (int i = 0; i < x.length; i++) {
                curvature += (trial[i] - x[i]) * (trialGradient[i] - gradient[i]);
            }
            if (curvature > 0) {
                int slot = pairs++ % MEMORY;
                curvatures[slot] = curvature;
                Arrays.setAll(moves[slot], i -> trial[i] - x[i]);
                Arrays.setAll(changes[slot], i -> trialGradient[i] - gradient[i]);
            }
            System.arraycopy(trial, 0, x, 0, x.length);
            System.arraycopy(trialGradient, 0, gradient, 0, x.length);
            value = trialValue;
            return true;
        }

        private void chooseDirection() {
            Arrays.setAll(direction, i -> -gradient[i]);
            int oldest = Math.max(0, pairs - MEMORY);
            for (int pair = pairs - 1; pair >= oldest; pair--) {
                int slot = pair % MEMORY;
                weights[slot] = dot(moves[slot], direction) / curvatures[slot];
                addToDirection(-weights[slot], changes[slot]);
            }
            int last = Math.floorMod(pairs - 1, MEMORY);
            double scale = pairs == 0
                    ? FIRST_STEP / Math.sqrt(dot(gradient, gradient))
                    : curvatures[last] / dot(changes[last], changes[last]);
            Arrays.setAll(direction, i -> scale * direction[i]);
            for (int pair = oldest; pair < pairs; pair++) {
                int slot = pair % MEMORY;
                addToDirection(weights[slot] - dot(changes[slot], direction) / curvatures[slot], moves[slot]);
            }
        }

        private boolean searchLine() {
            chooseDirection();
            double slope = dot(gradient, direction);
            if (!(slope < 0)) {
                return false;
            }
            double low = 0;
            double high = Double.POSITIVE_INFINITY;
            double step = 1;
            for (int attempt = 0; attempt < MAX_TRIALS; attempt++) {
                tryStep(step);
                double trialSlope = dot(trialGradient, direction);
                if (!Double.isFinite(trialValue + trialSlope) || trialValue > value + DECREASE * step * slope) {
                    high = step;
                } else if (trialSlope < CURVATURE * slope) {
                    low = step;
                } else {
                    return true;
                }
                step = Double.isInfinite(high) ? 3 * step : low == 0 ? high / 4 : (low + high) / 2;
            }
            if (low > 0) {
                tryStep(low);
            }
            return low > 0;
        }

        private void tryStep(double step) {
            Arrays.setAll(trial, i -> x[i] + step * direction[i]);
            trialValue = objective.evaluate(trial, trialGradient);
        }

        private void addToDirection(double weight, double[] vector) {
            for (int i = 0; i < direction.length; i++) {
                direction[i] += weight * vector[i];
            }
        }

        private static double dot(double[] a, double[] b) {
            double sum = 0;
            for (int i = 0; i < a.length; i++) {
                sum += a[i] * b[i];
            }
            return sum;
        }
    }
}
