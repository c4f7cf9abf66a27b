package org.ergoscope.benchmarks.experiments;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.ergoscope.numerics.data.Trajectory;
import org.ergoscope.numerics.mesh.Mesh;
import org.ergoscope.numerics.mesh.UlamMatrix;
import org.ergoscope.numerics.systems.ExampleSystem;
import org.ergoscope.numerics.systems.Simulator;

/** The invariant density {@code 10 x^9} of the modified cat map, from Ulam matrices on three meshes of 400 cells. */
final class CatMap implements Experiment {
    private static final int SIDE = 20;
    private static final int CELLS = SIDE * SIDE;
    private static final int ORBITS = 1000;
    private static final int STEPS = 1000;
    /** The error is integrated by the midpoint rule on this many points a side. */
    private static final int QUADRATURE = 600;

    @Override
    public String name() {
        return "cat-map";
    }

    @Override
    public List<Row> run(Trial trial) throws IOException {
        Trajectory data = orbits(trial.seed());
        Density uniform = Density.on(new Squares(), data);
        Density kMeans = Density.on(Mesh.kMeans(data, CELLS, trial.seed()), data);
        Density equalCount = Density.on(Mesh.equalCount(data, CELLS), data);
        trial.draw(
                "The cat map's invariant density on 400 cells",
                uniform.chart("Uniform"),
                kMeans.chart("k-means"),
                equalCount.chart("Equal counts"));
        double[] errors = {uniform.error(), kMeans.error(), equalCount.error()};
        return List.of(
                Row.of("L1 error, uniform mesh", errors[0]),
                Row.of("L1 error, k-means mesh", errors[1]),
                Row.of("L1 error, equal-count mesh", errors[2]),
                Row.of("k-means error over uniform error", errors[1] / errors[0])
                        .published("below 1")
                        .atMost(1));
    }

    /** From uniformly distributed starts, with a gap after each orbit. */
    private static Trajectory orbits(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Simulator map = ExampleSystem.CAT_MAP.start(seed);
        double[][] columns = new double[2][ORBITS * (STEPS + 1)];
        Arrays.fill(columns[0], Double.NaN);
        for (int orbit = 0; orbit < ORBITS; orbit++) {
            map.moveTo(random.nextDouble(), random.nextDouble());
            double[][] run = map.sample(STEPS);
            for (int j = 0; j < 2; j++) {
                System.arraycopy(run[j], 0, columns[j], orbit * (STEPS + 1), STEPS);
            }
        }
        return Trajectory.sampled(1, columns);
    }

    private static double truth(double x) {
        return 10 * Math.pow(x, 9);
    }

    private record Density(Mesh mesh, double[] values) {
        static Density on(Mesh mesh, Trajectory data) {
            return new Density(mesh, UlamMatrix.of(mesh, data, 1).invariantDensity(new double[2], new double[] {1, 1}));
        }

        double at(double x, double y) {
            return values[mesh.cellOf(new double[] {x, y})];
        }

        double error() {
            double[] points = midpoints();
            return Arrays.stream(points)
                    .flatMap(x -> Arrays.stream(points).map(y -> Math.abs(at(x, y) - truth(x))))
                    .average()
                    .orElseThrow();
        }

        Chart chart(String title) {
            double[] x = Arrays.copyOfRange(midpoints(), QUADRATURE / 2, QUADRATURE);
            return new Chart(title, "x", "density at y = 0.51")
                    .line("10 x⁹", x, Arrays.stream(x).map(CatMap::truth).toArray())
                    .line("Ulam", x, Arrays.stream(x).map(at -> at(at, 0.51)).toArray());
        }

        private static double[] midpoints() {
            return IntStream.range(0, QUADRATURE)
                    .mapToDouble(i -> (i + 0.5) / QUADRATURE)
                    .toArray();
        }
    }

    /** The uniform mesh of the unit square. */
    private static final class Squares implements Mesh {
        @Override
        public int dimension() {
            return 2;
        }

        @Override
        public int cells() {
            return CELLS;
        }

        @Override
        public int cellOf(double[] state) {
            return SIDE * Math.min(SIDE - 1, (int) (state[0] * SIDE)) + Math.min(SIDE - 1, (int) (state[1] * SIDE));
        }

        @Override
        public double[] centres() {
            return IntStream.range(0, CELLS)
                    .flatMap(cell -> IntStream.of(cell / SIDE, cell % SIDE))
                    .mapToDouble(index -> (index + 0.5) / SIDE)
                    .toArray();
        }
    }
}
