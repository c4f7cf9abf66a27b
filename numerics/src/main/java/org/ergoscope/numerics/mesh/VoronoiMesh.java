package org.ergoscope.numerics.mesh;

import org.ergoscope.numerics.data.Trajectory;
import org.ergoscope.numerics.internal.points.KMeans;
import org.ergoscope.numerics.internal.points.Points;

/** The cells nearest to k-means centres. */
final class VoronoiMesh implements Mesh {
    private static final int POINTS_PER_CELL = 100;
    private static final int ITERATIONS = 20;

    private final int dimension;
    private final double[] centres;

    VoronoiMesh(Trajectory data, int cells, long seed) {
        dimension = data.dimension();
        int most = Math.min(cells, data.size());
        double[] points = Points.thin(data.states(), dimension, Math.multiplyExact(most, POINTS_PER_CELL));
        centres = KMeans.centres(points, dimension, most, ITERATIONS, seed);
    }

    @Override
    public int dimension() {
        return dimension;
    }

    @Override
    public int cells() {
        return centres.length / dimension;
    }

    @Override
    public int cellOf(double[] state) {
        return KMeans.nearest(centres, dimension, state, 0);
    }

    @Override
    public double[] centres() {
        return centres.clone();
    }
}
