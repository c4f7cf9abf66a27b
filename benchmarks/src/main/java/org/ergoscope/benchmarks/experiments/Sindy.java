package org.ergoscope.benchmarks.experiments;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ergoscope.numerics.internal.field.Dynamics;
import org.ergoscope.numerics.internal.field.PolynomialFamily;

/** The baseline: sequentially thresholded least squares of central differences on a cubic library, as in SINDy. */
final class Sindy {
    private static final double THRESHOLD = 0.05;
    private static final int PASSES = 10;
    /** A run that diverges is held far outside the histograms' box. */
    private static final double BOUND = 20;

    private Sindy() {}

    /** The field of two columns sampled at {@code rate}, in their own units. */
    static Dynamics fit(double[][] columns, double rate) {
        PolynomialFamily cubic = new PolynomialFamily(2, new int[] {0, 1}, 3);
        double[][] library = new double[columns[0].length - 2][cubic.featureCount()];
        for (int i = 0; i < library.length; i++) {
            cubic.features(0, new double[] {columns[0][i + 1], columns[1][i + 1]}, library[i]);
        }
        double[] parameters = Arrays.stream(columns)
                .map(x -> IntStream.range(0, library.length)
                        .mapToDouble(i -> (x[i + 2] - x[i]) * rate / 2)
                        .toArray())
                .flatMapToDouble(slopes -> Arrays.stream(sparse(library, slopes)))
                .toArray();
        return new Dynamics(cubic, parameters, new double[] {-BOUND, -BOUND}, new double[] {BOUND, BOUND});
    }

    private static double[] sparse(double[][] library, double[] slopes) {
        double[] coefficients = new double[library[0].length];
        int[] kept = IntStream.range(0, coefficients.length).toArray();
        for (int pass = 0; pass < PASSES && kept.length > 0; pass++) {
            int[] terms = kept;
            DMatrixRMaj design = new DMatrixRMaj(Arrays.stream(library)
                    .map(row -> Arrays.stream(terms).mapToDouble(k -> row[k]).toArray())
                    .toArray(double[][]::new));
            DMatrixRMaj solution = new DMatrixRMaj(terms.length, 1);
            CommonOps_DDRM.solve(design, new DMatrixRMaj(slopes), solution);
            for (int k = 0; k < terms.length; k++) {
                coefficients[terms[k]] = Math.abs(solution.get(k)) < THRESHOLD ? 0 : solution.get(k);
            }
            kept = Arrays.stream(terms).filter(k -> coefficients[k] != 0).toArray();
        }
        return coefficients;
    }
}
