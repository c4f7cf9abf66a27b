package org.ergoscope.numerics.internal.field;

import java.util.Arrays;
import org.ergoscope.numerics.internal.points.KMeans;
import org.ergoscope.numerics.internal.points.Points;
import org.jspecify.annotations.Nullable;

/**
 * Each learnt component is an affine function plus bumps {@code (1 + |x - c|² / w²)⁻²} at fixed centres. Unlike a
 * polynomial, it can bend sharply in one place without growing elsewhere.
 *
 * <p>The features are 1, the coordinates, and the bumps.
 */
public final class RadialFamily implements LinearFamily {
    public static final String KIND = "radial";
    public static final int DEFAULT_CENTRES = 64;

    private static final int MAX_CENTRES = 1000;
    private static final int MAX_POINTS = 5000;
    private static final int ITERATIONS = 15;
    /** The width {@code w}, over the RMS distance between neighbouring centres. */
    private static final double OVERLAP = 3;
    /** Centres on a thin cycle lie close, but a bump must still reach the noise round it. */
    private static final double LEAST_WIDTH = 1;

    private final int dimension;
    private final int[] components;
    private final double[] centres;
    private final double width;
    private final double[] values;
    private final double[] adjoints;

    private RadialFamily(int dimension, int[] components, double[] centres, double width) {
        this.dimension = dimension;
        this.components = components.clone();
        this.centres = centres;
        this.width = width;
        values = new double[1 + dimension + centres.length / dimension];
        adjoints = new double[values.length];
    }

    /** Up to {@code count} bumps, placed by k-means on {@code states}, which lie one after another. */
    public static RadialFamily on(double[] states, int dimension, int[] components, int count, long seed) {
        if (count < 1 || count > MAX_CENTRES) {
            throw new IllegalArgumentException("There must be 1 to " + MAX_CENTRES + " radial functions, not " + count);
        }
        double[] centres =
                KMeans.centres(Points.thin(states, dimension, MAX_POINTS), dimension, count, ITERATIONS, seed);
        double width = Math.max(LEAST_WIDTH, OVERLAP * Points.spacing(centres, dimension));
        return new RadialFamily(dimension, components, centres, width);
    }

    /** The family whose {@link #shape} has these constants: the centres, and then the width. */
    public static RadialFamily restore(int dimension, int[] components, double[] constants) {
        int last = constants.length - 1;
        if (last < dimension || last % dimension != 0 || constants[last] <= 0) {
            throw new IllegalArgumentException("A radial field needs whole centres and then a positive width");
        }
        return new RadialFamily(dimension, components, Arrays.copyOf(constants, last), constants[last]);
    }

    @Override
    public int dimension() {
        return dimension;
    }

    @Override
    public int parameterCount() {
        return components.length * values.length;
    }

    @Override
    public Shape shape() {
        double[] constants = Arrays.copyOf(centres, centres.length + 1);
        constants[centres.length] = width;
        return new Shape(KIND, new int[0], constants);
    }

    @Override
    public int featureCount() {
        return values.length;
    }

    @Override
    public void features(int output, double[] state, double[] features) {
        features[0] = 1;
        System.arraycopy(state, 0, features, 1, dimension);
        double sharpness = 1 / (width * width);
        for (int k = 1 + dimension, at = 0; k < values.length; k++, at += dimension) {
            double base = 1 + sharpness * Points.squaredDistance(state, 0, centres, at, dimension);
            features[k] = 1 / (base * base);
        }
    }

    @Override
    public void value(double[] parameters, double[] state, double[] velocity) {
        features(0, state, values);
        for (int i = 0, at = 0; i < components.length; i++) {
            double sum = 0;
            for (double value : values) {
                sum += parameters[at++] * value;
            }
            velocity[components[i]] = sum;
        }
    }

    @Override
    public void pullBack(
            double[] parameters,
            double[] state,
            double[] cotangent,
            double[] parameterGradient,
            double @Nullable [] stateGradient) {
        features(0, state, values);
        Arrays.fill(adjoints, 0);
        for (int i = 0; i < components.length; i++) {
            double weight = cotangent[components[i]];
            for (int k = 0, at = i * values.length; k < values.length; k++, at++) {
                parameterGradient[at] += weight * values[k];
                adjoints[k] += weight * parameters[at];
            }
        }
        if (stateGradient == null) {
            return;
        }
        double factor = -4 / (width * width);
        for (int k = 1 + dimension; k < values.length; k++) {
            adjoints[k] *= factor * values[k] * Math.sqrt(values[k]);
        }
        for (int j = 0; j < dimension; j++) {
            double sum = adjoints[1 + j];
            for (int k = 1 + dimension, at = j; k < values.length; k++, at += dimension) {
                sum += adjoints[k] * (state[j] - centres[at]);
            }
            stateGradient[j] += sum;
        }
    }
}
