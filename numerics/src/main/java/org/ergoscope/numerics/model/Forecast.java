package org.ergoscope.numerics.model;

import java.util.Arrays;
import org.ergoscope.numerics.model.VelocityModel.Axis;

/** Quantile bands of a distribution of states that a model's Fokker-Planck equation carries forward. Immutable. */
public final class Forecast {
    /** How the equation is solved. */
    public enum Method {
        /** Along sample paths. This works in any dimension, and adds no spread of its own. */
        PARTICLES,
        /** By upwind finite volumes, for a field in up to three dimensions. Their numerical diffusion widens the bands. */
        GRID
    }

    private static final int MAX_STEPS = 10_000;
    private static final double MAX_HORIZON = 1e4;
    /** The quantiles at levels 0, 1 / LEVELS, ..., 1 are kept. */
    private static final int LEVELS = 200;

    private final double interval;
    private final double[][][] quantiles;

    private Forecast(double interval, double[][][] quantiles) {
        this.interval = interval;
        this.quantiles = quantiles;
    }

    /**
     * Evolves an equal mixture of Gaussians, one round each initial state, by {@link Method#PARTICLES}.
     *
     * @param states in the signal's units
     * @param spread each Gaussian's standard deviation, as a share of the data's, beside the model's own sensor noise
     * @param horizon in seconds
     * @param steps how many equal intervals the horizon is cut into
     */
    public static Forecast of(VelocityModel model, double[][] states, double spread, double horizon, int steps) {
        return of(model, states, spread, horizon, steps, Method.PARTICLES);
    }

    /** The same by a chosen method. */
    public static Forecast of(
            VelocityModel model, double[][] states, double spread, double horizon, int steps, Method method) {
        if (states.length == 0 || !(spread >= 0 && Double.isFinite(spread)) || steps < 1 || steps > MAX_STEPS) {
            throw new IllegalArgumentException(
                    "A forecast needs an initial state, a spread of 0 or more, and 1 to " + MAX_STEPS + " steps");
        }
        if (!(horizon > 0 && horizon <= MAX_HORIZON * model.timeUnit())) {
            throw new IllegalArgumentException(
                    "The horizon must be positive and at most " + (float) (MAX_HORIZON * model.timeUnit()) + " s");
        }
        ModelEvaluator working = ModelEvaluator.of(model);
        Particles particles = new Particles(working, states, spread);
        Distribution distribution = particles;
        if (method == Method.GRID) {
            if (!(working instanceof FieldEvaluator field)) {
                throw new IllegalArgumentException("A grid cannot hold an oscillator's background; use particles");
            }
            distribution = new GridDensity(field, particles.points());
        }
        double[][][] quantiles = new double[steps + 1][model.dimension()][LEVELS + 1];
        for (int step = 0; step <= steps; step++) {
            distribution.advance(step == 0 ? 0 : horizon / steps / model.timeUnit());
            for (int j = 0; j < model.dimension(); j++) {
                double[] table = quantiles[step][j];
                Axis axis = model.axes().get(j);
                distribution.quantiles(j, table);
                Arrays.setAll(table, level -> axis.centre() + axis.scale() * table[level]);
            }
        }
        return new Forecast(horizon / steps, quantiles);
    }

    /** The last step; step 0 is the initial distribution. */
    public int steps() {
        return quantiles.length - 1;
    }

    /** In seconds from the start. */
    public double time(int step) {
        return step * interval;
    }

    /** The value, in the signal's units, below which the share {@code level} of a coordinate's distribution lies. */
    public double quantile(int step, int coordinate, double level) {
        if (!(level >= 0 && level <= 1)) {
            throw new IllegalArgumentException("A quantile's level must be from 0 to 1, not " + level);
        }
        double[] table = quantiles[step][coordinate];
        int below = Math.min((int) (level * LEVELS), LEVELS - 1);
        return table[below] + (level * LEVELS - below) * (table[below + 1] - table[below]);
    }
}
