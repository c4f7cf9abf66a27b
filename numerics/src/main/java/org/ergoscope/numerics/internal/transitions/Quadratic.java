package org.ergoscope.numerics.internal.transitions;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/** A weighted sum of squares {@code Σ w (a·x - t)² = xᵀ A x - 2 b·x + c}, built up one term at a time. */
final class Quadratic {
    /** The lower triangle of {@code A}. */
    private final double[][] matrix;

    private final double[] vector;
    private double constant;

    Quadratic(int size) {
        matrix = new double[size][];
        Arrays.setAll(matrix, i -> new double[i + 1]);
        vector = new double[size];
    }

    int size() {
        return vector.length;
    }

    void add(double[] row, double target, double weight) {
        for (int i = 0; i < matrix.length; i++) {
            double factor = weight * row[i];
            double[] sums = matrix[i];
            for (int j = 0; j < sums.length; j++) {
                sums[j] += factor * row[j];
            }
            vector[i] += factor * target;
        }
        constant += weight * target * target;
    }

    /** Adds a multiple of another sum, whose variables are this one's from {@code offset} on. */
    void add(Quadratic other, int offset, double weight) {
        for (int i = 0; i < other.size(); i++) {
            for (int j = 0; j <= i; j++) {
                matrix[offset + i][offset + j] += weight * other.matrix[i][j];
            }
            vector[offset + i] += weight * other.vector[i];
        }
        constant += weight * other.constant;
    }

    /** Adds a multiple of another sum's curvature alone, moved so that it is least at {@code centre}. */
    void addCurvature(Quadratic other, int offset, double weight, double[] centre) {
        for (int i = 0; i < other.size(); i++) {
            for (int j = 0; j <= i; j++) {
                double entry = weight * other.matrix[i][j];
                matrix[offset + i][offset + j] += entry;
                vector[offset + i] += entry * centre[offset + j];
                vector[offset + j] += j < i ? entry * centre[offset + i] : 0;
            }
        }
    }

    /** The value where the variables are {@code x} from {@code offset} on. */
    double value(double[] x, int offset) {
        double sum = constant;
        for (int i = 0; i < matrix.length; i++) {
            double row = matrix[i][i] * x[offset + i] - 2 * vector[i];
            for (int j = 0; j < i; j++) {
                row += 2 * matrix[i][j] * x[offset + j];
            }
            sum += row * x[offset + i];
        }
        return Math.max(0, sum);
    }

    /** The Cholesky factor {@code L} of {@code A}, row by row. A ridge is added until it exists. */
    double[] factor() {
        int size = size();
        for (double ridge = 1e-12; ridge < 1e3; ridge *= 100) {
            DMatrixRMaj dense = new DMatrixRMaj(size, size);
            for (int i = 0; i < size; i++) {
                for (int j = 0; j <= i; j++) {
                    dense.set(i, j, matrix[i][j] + (i == j ? ridge * (matrix[i][i] + 1e-6) : 0));
                    dense.set(j, i, dense.get(i, j));
                }
            }
            var cholesky = DecompositionFactory_DDRM.chol(size, true);
            if (cholesky.decompose(dense)) {
                return cholesky.getT(null).data;
            }
        }
        double[] undefined = new double[size * size];
        Arrays.fill(undefined, Double.NaN);
        return undefined;
    }

    /** Where the sum is least, given its {@link #factor}. */
    double[] minimum(double[] factor) {
        double[] x = vector.clone();
        TriangularSolver_DDRM.solveL(factor, x, x.length);
        TriangularSolver_DDRM.solveTranL(factor, x, x.length);
        return x;
    }
}
