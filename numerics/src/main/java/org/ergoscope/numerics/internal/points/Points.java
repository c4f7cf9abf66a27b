package org.ergoscope.numerics.internal.points;

import java.util.Arrays;
import org.ergoscope.numerics.signal.Quantiles;

/** Sums and samples over points that lie one after another in an array. */
public final class Points {
    private Points() {}

    public static double squaredDistance(double[] a, int atA, double[] b, int atB, int dimension) {
        double sum = 0;
        for (int j = 0; j < dimension; j++) {
            double difference = a[atA + j] - b[atB + j];
            sum += difference * difference;
        }
        return sum;
    }

    /** Up to {@code limit} numbers below {@code count}, spread evenly but never in step with a cycle. */
    public static int[] spread(int count, int limit) {
        int[] chosen = new int[Math.min(count, limit)];
        Arrays.setAll(chosen, i -> Quantiles.pick(i, chosen.length, count));
        return chosen;
    }

    /** Up to {@code limit} of the points, {@linkplain #spread spread} over them all. */
    public static double[] thin(double[] points, int dimension, int limit) {
        int[] chosen = spread(points.length / dimension, limit);
        double[] kept = new double[chosen.length * dimension];
        Arrays.setAll(kept, at -> points[chosen[at / dimension] * dimension + at % dimension]);
        return kept;
    }

    /** The RMS distance from a point to its nearest neighbour; 0 for a single point. */
    public static double spacing(double[] points, int dimension) {
        double sum = 0;
        for (int a = 0; a < points.length && points.length > dimension; a += dimension) {
            double least = Double.POSITIVE_INFINITY;
            for (int b = 0; b < points.length; b += dimension) {
                least = a == b ? least : Math.min(least, squaredDistance(points, a, points, b, dimension));
            }
            sum += least;
        }
        return Math.sqrt(sum * dimension / points.length);
    }
}
