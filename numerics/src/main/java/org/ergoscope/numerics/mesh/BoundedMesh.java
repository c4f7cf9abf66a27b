package org.ergoscope.numerics.mesh;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.ergoscope.numerics.internal.points.KMeans;

/**
 * K-means cells that end a little beyond their data, and one more cell for everything outside them. Without that
 * cell, an oscillation that grows a hundredfold would only visit the outermost cells more often.
 *
 * @param centres one after another, in the order of their angle in the plane of the first two coordinates
 * @param radii how far from its centre each cell reaches
 */
public record BoundedMesh(int dimension, double[] centres, double[] radii) {
    private static final int ITERATIONS = 12;
    private static final double REACH = 1.25;

    /** No cell's radius is below {@code leastRadius}, so that a noise-free orbit still has some room. */
    public static BoundedMesh of(double[] points, int dimension, int cells, double leastRadius) {
        double[] centres = alongTheMotion(KMeans.centres(points, dimension, cells, ITERATIONS, 1), dimension);
        double[] radii = new double[centres.length / dimension];
        Arrays.fill(radii, leastRadius);
        for (int at = 0; at < points.length; at += dimension) {
            int cell = KMeans.nearest(centres, dimension, points, at);
            radii[cell] = Math.max(radii[cell], REACH * distance(centres, cell, points, at, dimension));
        }
        return new BoundedMesh(dimension, centres, radii);
    }

    /** The number of the outside cell, which is the last. */
    public int outside() {
        return radii.length;
    }

    public int cellOf(double[] point) {
        int cell = KMeans.nearest(centres, dimension, point, 0);
        return distance(centres, cell, point, 0, dimension) <= radii[cell] ? cell : outside();
    }

    private static double distance(double[] centres, int cell, double[] points, int at, int dimension) {
        double sum = 0;
        for (int j = 0; j < dimension; j++) {
            double difference = centres[cell * dimension + j] - points[at + j];
            sum += difference * difference;
        }
        return Math.sqrt(sum);
    }

    private static double[] alongTheMotion(double[] centres, int dimension) {
        return IntStream.range(0, centres.length / dimension)
                .mapToObj(cell -> Arrays.copyOfRange(centres, cell * dimension, (cell + 1) * dimension))
                .sorted(Comparator.comparingDouble(c -> StrictMath.atan2(dimension > 1 ? c[1] : 1, c[0])))
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }
}
