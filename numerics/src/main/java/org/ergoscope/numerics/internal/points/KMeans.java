package org.ergoscope.numerics.internal.points;

import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Lloyd's k-means from a k-means++ start, on flat arrays. It is here, not taken from Hipparchus, because a baseline is
 * learnt on the stream thread, where an object per point costs too much.
 */
public final class KMeans {
    private KMeans() {}

    /**
     * Places up to {@code cells} centres: fewer when there are fewer distinct points.
     *
     * @param points finite coordinates, one point after another
     * @return the centres, laid out likewise; the same for the same arguments
     */
    public static double[] centres(double[] points, int dimension, int cells, int iterations, long seed) {
        if (dimension < 1 || cells < 1 || points.length == 0 || points.length % dimension != 0) {
            throw new IllegalArgumentException("k-means needs at least one cell and one whole point");
        }
        double[] centres = start(points, dimension, cells, new SplittableRandom(seed));
        double[] sums = new double[centres.length];
        int[] sizes = new int[centres.length / dimension];
        double[][] columns = new double[dimension][sizes.length];
        double[] distances = new double[sizes.length];
        boolean moved = true;
        for (int iteration = 0; iteration < iterations && moved; iteration++) {
            Arrays.fill(sums, 0);
            Arrays.fill(sizes, 0);
            for (int i = 0; i < centres.length; i++) {
                columns[i % dimension][i / dimension] = centres[i];
            }
            for (int at = 0; at < points.length; at += dimension) {
                int cell = nearest(columns, points, at, distances);
                sizes[cell]++;
                for (int j = 0; j < dimension; j++) {
                    sums[cell * dimension + j] += points[at + j];
                }
            }
            moved = false;
            for (int i = 0; i < centres.length; i++) {
                double mean = sizes[i / dimension] == 0 ? centres[i] : sums[i] / sizes[i / dimension];
                moved |= mean != centres[i];
                centres[i] = mean;
            }
        }
        return centres;
    }

    /** The number of the centre nearest to the point that starts at {@code points[at]}. */
    public static int nearest(double[] centres, int dimension, double[] points, int at) {
        int best = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int c = 0; c < centres.length; c += dimension) {
            double distance = squaredDistance(centres, c, points, at, dimension);
            if (distance < least) {
                least = distance;
                best = c;
            }
        }
        return best / dimension;
    }

    /** The same for centres stored by coordinate, whose distances the JIT compiler computes as vectors. */
    private static int nearest(double[][] columns, double[] points, int at, double[] distances) {
        Arrays.fill(distances, 0);
        for (int j = 0; j < columns.length; j++) {
            double[] column = columns[j];
            double x = points[at + j];
            for (int c = 0; c < distances.length; c++) {
                distances[c] += (column[c] - x) * (column[c] - x);
            }
        }
        int best = 0;
        double least = distances[0];
        for (int c = 1; c < distances.length; c++) {
            if (distances[c] < least) {
                least = distances[c];
                best = c;
            }
        }
        return best;
    }

    static double squaredDistance(double[] a, int atA, double[] b, int atB, int dimension) {
        double sum = 0;
        for (int j = 0; j < dimension; j++) {
            double difference = a[atA + j] - b[atB + j];
            sum += difference * difference;
        }
        return sum;
    }

    private static double[] start(double[] points, int dimension, int cells, SplittableRandom random) {
        int count = points.length / dimension;
        double[] centres = new double[cells * dimension];
        double[] gaps = new double[count];
        Arrays.fill(gaps, Double.POSITIVE_INFINITY);
        int chosen = random.nextInt(count);
        for (int cell = 0; cell < cells; cell++) {
            System.arraycopy(points, chosen * dimension, centres, cell * dimension, dimension);
            double total = 0;
            for (int i = 0; i < count; i++) {
                gaps[i] =
                        Math.min(gaps[i], squaredDistance(centres, cell * dimension, points, i * dimension, dimension));
                total += gaps[i];
            }
            if (total == 0) {
                return Arrays.copyOf(centres, (cell + 1) * dimension);
            }
            double target = random.nextDouble() * total;
            for (int i = 0; i < count && target >= 0; i++) {
                if (gaps[i] > 0) {
                    chosen = i;
                    target -= gaps[i];
                }
            }
        }
        return centres;
    }
}
