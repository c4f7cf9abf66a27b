package org.ergoscope.benchmarks.experiments;

import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.ops.DConvertMatrixStruct;
import org.ejml.sparse.FillReducing;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.ejml.sparse.csc.factory.LinearSolverFactory_DSCC;
import org.ergoscope.benchmarks.experiments.Trial.Timed;
import org.ergoscope.numerics.internal.density.Cells;
import org.ergoscope.numerics.internal.density.DensityObjective;
import org.ergoscope.numerics.internal.density.Divergence;
import org.ergoscope.numerics.internal.density.FluxScheme;
import org.ergoscope.numerics.internal.density.FokkerPlanck;
import org.ergoscope.numerics.internal.density.Grid;
import org.ergoscope.numerics.internal.density.StationaryDensity;
import org.ergoscope.numerics.internal.field.PolynomialFamily;
import org.ergoscope.numerics.internal.optimise.Objective;
import org.ergoscope.numerics.systems.ExampleSystem;

/** The cost of the stationary solve and of its adjoint gradient, for the Van der Pol field on [-4, 4] × [-5, 5]. */
final class SolverSpeed implements Experiment {
    private static final double TELEPORTATION = 1e-4;
    private static final int REPEATS = 9;
    /** Of 1, x, y, x², xy, y², x³, x²y, xy², y³, for each component. */
    private static final double[] FIELD = {0, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0, -1, 2, 0, 0, 0, 0, -2, 0, 0};

    @Override
    public String name() {
        return "solver";
    }

    @Override
    public boolean exclusive() {
        return true;
    }

    @Override
    public List<Row> run(Trial trial) {
        long allocated = allocatedBytes();
        Timed<double[]> large = Trial.timed(() ->
                StationaryDensity.teleported(operator(250, 400), TELEPORTATION).solve(FIELD));
        double megabytes = (allocatedBytes() - allocated) / 1e6;

        FokkerPlanck operator = operator(81, 101);
        StationaryDensity density = StationaryDensity.teleported(operator, TELEPORTATION);
        Grid grid = operator.cells().grid();
        double[][] data = ExampleSystem.VAN_DER_POL.start(trial.seed()).sample(2500);
        double[] points =
                IntStream.range(0, 5000).mapToDouble(at -> data[at % 2][at / 2]).toArray();
        double[] target = grid.smooth(grid.histogram(points), new double[] {2, 2});
        Objective objective = new DensityObjective(operator.cells(), density, Divergence.kullbackLeibler(target));
        double ours = fastest(() -> objective.evaluate(FIELD, new double[FIELD.length]));

        DMatrixSparseCSC matrix = matrix(operator);
        DMatrixSparseCSC transposed = CommonOps_DSCC.transpose(matrix, null, null);
        double stock = fastest(() -> {
            solve(matrix);
            solve(transposed);
        });
        double[] expected = solve(matrix);
        double[] found = density.solve(FIELD);
        double difference = IntStream.range(0, found.length)
                .mapToDouble(cell -> Math.abs(found[cell] - expected[cell]))
                .sum();
        if (!(difference < 1e-6 && Math.abs(Arrays.stream(large.value()).sum() - 1) < 1e-6)) {
            throw new IllegalStateException("The densities are wrong: they differ by " + difference);
        }
        return List.of(
                Row.of("100,000 cells: seconds, with the ordering", large.seconds())
                        .published("34")
                        .atMost(2),
                Row.of("100,000 cells: MB allocated in all", megabytes)
                        .published("320")
                        .atMost(320),
                Row.of("81 × 101 cells: ms for value and gradient", 1e3 * ours),
                Row.of("81 × 101 cells: times faster than two EJML solves", stock / ours)
                        .atLeast(5));
    }

    private static FokkerPlanck operator(int across, int up) {
        Grid grid = new Grid(new double[] {-4, -5}, new double[] {8.0 / across, 10.0 / up}, new int[] {across, up});
        return new FokkerPlanck(
                Cells.whole(grid),
                new PolynomialFamily(2, new int[] {0, 1}, 3),
                new double[] {1e-3, 1e-3},
                FluxScheme.UPWIND);
    }

    /** {@code γ I - K}. */
    private static DMatrixSparseCSC matrix(FokkerPlanck operator) {
        int size = operator.cells().size();
        double[] diagonal = new double[size];
        DMatrixSparseTriplet entries = new DMatrixSparseTriplet(size, size, 5 * size);
        operator.entries((row, column, value) -> {
            if (row == column) {
                diagonal[row] -= value;
            } else {
                entries.addItem(row, column, -value);
            }
        });
        for (int cell = 0; cell < size; cell++) {
            entries.addItem(cell, cell, TELEPORTATION + diagonal[cell]);
        }
        return DConvertMatrixStruct.convert(entries, (DMatrixSparseCSC) null);
    }

    private static double[] solve(DMatrixSparseCSC matrix) {
        DMatrixRMaj restarts = new DMatrixRMaj(matrix.numRows, 1);
        restarts.fill(TELEPORTATION / matrix.numRows);
        DMatrixRMaj solution = new DMatrixRMaj(matrix.numRows, 1);
        var solver = LinearSolverFactory_DSCC.lu(FillReducing.NONE);
        solver.setA(matrix);
        solver.solve(restarts, solution);
        return solution.data;
    }

    private static double fastest(Runnable work) {
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < REPEATS; i++) {
            Timed<Boolean> timed = Trial.timed(() -> {
                work.run();
                return true;
            });
            least = Math.min(least, timed.seconds());
        }
        return least;
    }

    /** Everything that this thread has allocated, garbage included: an upper bound on the memory that it needed. */
    private static long allocatedBytes() {
        return ((com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean()).getCurrentThreadAllocatedBytes();
    }
}
