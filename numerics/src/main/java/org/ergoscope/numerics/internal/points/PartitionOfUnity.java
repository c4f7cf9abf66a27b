package org.ergoscope.numerics.internal.points;

import java.util.Arrays;

/**
 * Smooth stand-ins for the indicator functions of a mesh's cells: {@code ψᵢ = rᵢ / Σ r} with {@code rᵢ(x) = log(1 +
 * exp(-|x - cᵢ| / ε))}. They are non-negative, sum to 1, and tend to the indicators of the nearest centre as {@code ε}
 * falls. An instance remembers the last point, and so serves one thread.
 */
public final class PartitionOfUnity {
    /** Beyond this many {@code ε}, {@code log(1 + u)} is {@code u} to the last bit. */
    private static final double FAR = 37;

    /** As {@code [coordinate][cell]}, so that the inner loops vectorise. */
    private final double[][] centres;

    private final double epsilon;
    private final double[] distances;
    private final double[] weights;
    /** The derivative of each {@code r} by its distance, over {@code Σ r}. */
    private final double[] slopes;

    /** @param centres one after another */
    public PartitionOfUnity(double[] centres, int dimension, double epsilon) {
        if (!(epsilon > 0 && Double.isFinite(epsilon))) {
            throw new IllegalArgumentException("A partition of unity needs a positive ε, not " + epsilon);
        }
        int cells = centres.length / dimension;
        this.centres = new double[dimension][cells];
        for (int at = 0; at < centres.length; at++) {
            this.centres[at % dimension][at / dimension] = centres[at];
        }
        this.epsilon = epsilon;
        distances = new double[cells];
        weights = new double[cells];
        slopes = new double[cells];
    }

    /** Adds {@code weight ψ(point)} to {@code sums}. */
    public void add(double[] point, double weight, double[] sums) {
        evaluate(point);
        for (int cell = 0; cell < weights.length; cell++) {
            sums[cell] += weight * weights[cell];
        }
    }

    /** Overwrites {@code gradient} with that of {@code cotangent · ψ} at the point. */
    public void pullBack(double[] point, double[] cotangent, double[] gradient) {
        evaluate(point);
        double mean = 0;
        for (int cell = 0; cell < weights.length; cell++) {
            mean += cotangent[cell] * weights[cell];
        }
        for (int cell = 0; cell < weights.length; cell++) {
            slopes[cell] *= (cotangent[cell] - mean) / distances[cell];
        }
        for (int j = 0; j < centres.length; j++) {
            double[] row = centres[j];
            double sum = 0;
            for (int cell = 0; cell < row.length; cell++) {
                sum += slopes[cell] * (point[j] - row[cell]);
            }
            gradient[j] = sum;
        }
    }

    private void evaluate(double[] point) {
        // Not 0, so that a point on a centre has a gradient of 0 from it rather than NaN.
        Arrays.fill(distances, Double.MIN_NORMAL);
        for (int j = 0; j < centres.length; j++) {
            double[] row = centres[j];
            double value = point[j];
            for (int cell = 0; cell < row.length; cell++) {
                distances[cell] += (value - row[cell]) * (value - row[cell]);
            }
        }
        double nearest = Double.POSITIVE_INFINITY;
        for (int cell = 0; cell < distances.length; cell++) {
            distances[cell] = Math.sqrt(distances[cell]);
            nearest = distances[cell] < nearest ? distances[cell] : nearest;
        }
        // Far from every centre all the r underflow; they are then in ratios that a common shift leaves as they are.
        double shift = Math.max(0, nearest / epsilon - FAR);
        double total = 0;
        for (int cell = 0; cell < weights.length; cell++) {
            double u = Math.exp(shift - distances[cell] / epsilon);
            weights[cell] = log1p(u);
            slopes[cell] = -u / (1 + u);
            total += weights[cell];
        }
        for (int cell = 0; cell < weights.length; cell++) {
            weights[cell] /= total;
            slopes[cell] /= total * epsilon;
        }
    }

    /** For {@code u} up to 1, to a relative 1e-10, by the series of {@code 2 artanh}; {@link Math#log1p} is slow. */
    private static double log1p(double u) {
        double z = u / (2 + u);
        double q = z * z;
        double tail = 1.0 / 11 + q * (1.0 / 13 + q * (1.0 / 15 + q * (1.0 / 17 + q / 19)));
        return 2 * z * (1 + q * (1.0 / 3 + q * (1.0 / 5 + q * (1.0 / 7 + q * (1.0 / 9 + q * tail)))));
    }
}
