package org.ergoscope.numerics.mesh;

import org.ergoscope.numerics.data.Trajectory;
import org.ergoscope.numerics.internal.points.PartitionOfUnity;

/** A partition of the whole state space into numbered cells. The meshes made here are immutable and thread-safe. */
public interface Mesh {
    /**
     * The cells nearest to centres that k-means places on the data: compact, and smallest where the data is densest.
     * There are fewer where the data has fewer distinct states.
     */
    static Mesh kMeans(Trajectory data, int cells, long seed) {
        return new VoronoiMesh(checked(data, cells), cells, seed);
    }

    /**
     * Boxes that hold equal shares of the data, which minimises the worst sampling error of an {@link UlamMatrix}. Equal
     * values are never parted, so coarsely quantised data gives less equal shares, and perhaps fewer cells.
     */
    static Mesh equalCount(Trajectory data, int cells) {
        return new EqualCountMesh(checked(data, cells), cells);
    }

    private static Trajectory checked(Trajectory data, int cells) {
        if (cells < 1 || data.size() == 0) {
            throw new IllegalArgumentException("A mesh needs at least one cell and one state");
        }
        return data;
    }

    int dimension();

    int cells();

    /** The number of the cell that holds a state, from 0. */
    int cellOf(double[] state);

    /** A point in each cell, one after another, in a new array. */
    double[] centres();

    /**
     * The smooth partition of unity at a state: a weight for each cell in proportion to {@code log(1 + exp(-|state -
     * centre| / epsilon))}. They sum to 1, and the nearest centre takes it all as {@code epsilon} falls.
     */
    default double[] weights(double[] state, double epsilon) {
        double[] weights = new double[cells()];
        new PartitionOfUnity(centres(), dimension(), epsilon).add(state, 1, weights);
        return weights;
    }
}
