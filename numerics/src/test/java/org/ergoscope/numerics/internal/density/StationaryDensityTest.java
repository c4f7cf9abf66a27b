package org.ergoscope.numerics.internal.density;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.ergoscope.numerics.FiniteDifferences;
import org.ergoscope.numerics.internal.field.FaceFamily;
import org.ergoscope.numerics.internal.field.NetworkFamily;
import org.ergoscope.numerics.internal.field.PolynomialFamily;
import org.ergoscope.numerics.internal.field.VelocityFamily;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StationaryDensityTest {
    private static final double DIFFUSION = 0.5;

    private static double[] filled(int length, double value) {
        double[] values = new double[length];
        Arrays.fill(values, value);
        return values;
    }

    private static int[] all(int dimension) {
        return IntStream.range(0, dimension).toArray();
    }

    /** The cube from -4 to 4. */
    private static Grid grid(int dimension, int side) {
        return new Grid(
                filled(dimension, -4),
                filled(dimension, 8.0 / side),
                IntStream.generate(() -> side).limit(dimension).toArray());
    }

    private static double[] cloud(Grid grid) {
        SplittableRandom random = new SplittableRandom(2);
        return grid.histogram(random.doubles(60L * grid.dimension(), -1.5, 1).toArray());
    }

    private static double[] randomParameters(VelocityFamily family) {
        return new SplittableRandom(3)
                .doubles(family.parameterCount(), -0.4, 0.4)
                .toArray();
    }

    /** The operator of {@code v = -x}, and its parameters. */
    private static FokkerPlanck relaxation(Grid grid, double central) {
        int dimension = grid.dimension();
        return new FokkerPlanck(
                Cells.whole(grid),
                new PolynomialFamily(dimension, all(dimension), 1),
                filled(dimension, DIFFUSION),
                central);
    }

    private static double[] relaxing(int dimension) {
        double[] parameters = new double[dimension * (dimension + 1)];
        IntStream.range(0, dimension).forEach(j -> parameters[j * (dimension + 1) + 1 + j] = -1);
        return parameters;
    }

    /** The L1 distance from the Ornstein-Uhlenbeck density, a Gaussian of variance D. */
    private static double distanceFromGaussian(int dimension, int side, double central) {
        Grid grid = grid(dimension, side);
        double[] mass =
                StationaryDensity.teleported(relaxation(grid, central), 1e-9).solve(relaxing(dimension));
        double distance = 0;
        for (int cell = 0; cell < mass.length; cell++) {
            double exact = 1;
            for (int j = 0; j < dimension; j++) {
                double x = grid.centre(cell, j);
                exact *= grid.width()[j] * Math.exp(-x * x / (2 * DIFFUSION)) / Math.sqrt(2 * Math.PI * DIFFUSION);
            }
            distance += Math.abs(mass[cell] - exact);
        }
        return distance;
    }

    @ParameterizedTest
    @CsvSource({"1, 200, 0, 1", "2, 60, 0, 1", "1, 200, 1, 2"})
    void convergesToTheOrnsteinUhlenbeckSolutionAtTheFluxsOrder(int dimension, int side, double central, int order) {
        double ratio =
                distanceFromGaussian(dimension, side, central) / distanceFromGaussian(dimension, 2 * side, central);
        assertThat(Math.log(ratio) / Math.log(2)).isCloseTo(order, within(0.1));
    }

    @ParameterizedTest
    @CsvSource({"1, 50", "2, 23", "3, 11"})
    void isANonNegativeFixedPointThatConservesMass(int dimension, int side) {
        Cells cells = Cells.whole(grid(dimension, side));
        VelocityFamily family = new PolynomialFamily(dimension, all(dimension), 3);
        FokkerPlanck operator = new FokkerPlanck(cells, family, new double[dimension], 0);
        StationaryDensity density = StationaryDensity.teleported(operator, 0.01);
        double[] mass = density.solve(randomParameters(family));
        double[] residual =
                Arrays.stream(mass).map(m -> 0.01 * (1.0 / mass.length - m)).toArray();
        double[] columnSums = new double[mass.length];
        operator.entries((row, column, value) -> {
            residual[row] += value * mass[column];
            columnSums[column] += value;
        });
        assertThat(Arrays.stream(mass).min().orElseThrow()).isPositive();
        assertThat(density.leak()).isCloseTo(0, within(1e-11));
        assertThat(columnSums).containsExactly(new double[mass.length], within(1e-10));
        assertThat(residual).containsExactly(new double[mass.length], within(1e-12));
    }

    @ParameterizedTest
    @CsvSource({
        "1, 40, false, 0",
        "2, 14, false, 0",
        "3, 7, false, 0",
        "1, 40, true, 0",
        "2, 14, true, 0",
        "3, 9, true, 0",
        "2, 14, true, 0.8"
    })
    void theAdjointGradientAgreesWithFiniteDifferences(int dimension, int side, boolean near, double central) {
        Grid grid = grid(dimension, side);
        Cells cells = near ? Cells.near(grid, cloud(grid), 1) : Cells.whole(grid);
        double[] data = cells.restrict(grid.smooth(cloud(grid), filled(dimension, 1)));
        List<VelocityFamily> families = List.of(
                new PolynomialFamily(dimension, all(dimension), 2),
                new NetworkFamily(dimension, all(dimension), 4),
                new FaceFamily(all(dimension), grid.origin(), grid.width(), grid.counts()));
        List<Divergence> divergences = List.of(
                Divergence.kullbackLeibler(data),
                Divergence.l2(data),
                Divergence.jensenShannon(data),
                new Filtered(cells, data, Divergence::kullbackLeibler),
                new Wasserstein(cells, data));
        for (VelocityFamily family : families) {
            FokkerPlanck operator = new FokkerPlanck(cells, family, filled(dimension, DIFFUSION), central);
            StationaryDensity density = new StationaryDensity(operator, data, 0.2);
            for (Divergence divergence : divergences) {
                assertThat(FiniteDifferences.error(
                                new DensityObjective(cells, density, divergence), randomParameters(family)))
                        .as("%s, divergence %d", family.shape().kind(), divergences.indexOf(divergence))
                        .isLessThan(1e-5);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.5, 1.5})
    void theWassersteinDistanceOfAShiftIsItsSquare(double shift) {
        Grid grid = grid(1, 160);
        double[] blur = {4};
        double[] data = grid.smooth(grid.histogram(new double[] {-0.99}), blur);
        double[] moved = grid.smooth(grid.histogram(new double[] {shift - 0.99}), blur);
        assertThat(new Wasserstein(Cells.whole(grid), data).evaluate(moved, new double[data.length]))
                .isCloseTo(shift * shift, within(0.01));
    }

    @Test
    void anEvolvingDensityKeepsItsMassAndRelaxesAtTheTrueRate() {
        Grid grid = grid(1, 400);
        FokkerPlanck operator = relaxation(grid, 0);
        operator.assemble(relaxing(1));
        Evolution evolution = new Evolution(operator, grid.histogram(new double[] {2.01}));
        evolution.advance(1);
        double[] mass = evolution.marginal(0);
        assertThat(Arrays.stream(mass).sum()).isCloseTo(1, within(1e-12));
        assertThat(Arrays.stream(mass).min().orElseThrow()).isNotNegative();
        assertThat(IntStream.range(0, mass.length)
                        .mapToDouble(i -> mass[i] * grid.centre(i, 0))
                        .sum())
                .isCloseTo(2.01 / Math.E, within(0.01));
    }
}
