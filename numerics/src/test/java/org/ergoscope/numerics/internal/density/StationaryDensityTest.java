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

    private static FluxScheme scheme(String name) {
        return switch (name) {
            case "upwind" -> FluxScheme.UPWIND;
            case "third" -> FluxScheme.THIRD_ORDER;
            default -> FluxScheme.central(Double.parseDouble(name));
        };
    }

    /** The operator of a linear field, such as {@link #relaxing}. */
    private static FokkerPlanck linear(Grid grid, double diffusion, FluxScheme scheme) {
        int dimension = grid.dimension();
        return new FokkerPlanck(
                Cells.whole(grid),
                new PolynomialFamily(dimension, all(dimension), 1),
                filled(dimension, diffusion),
                scheme);
    }

    /** The parameters of {@code v = -x}. */
    private static double[] relaxing(int dimension) {
        double[] parameters = new double[dimension * (dimension + 1)];
        IntStream.range(0, dimension).forEach(j -> parameters[j * (dimension + 1) + 1 + j] = -1);
        return parameters;
    }

    /** The L1 distance of a linear field's density from the Gaussian of this variance, cell by cell. */
    private static double distanceFromGaussian(FokkerPlanck operator, double[] field, double variance) {
        Grid grid = operator.cells().grid();
        double[] mass = StationaryDensity.teleported(operator, 1e-9).solve(field);
        double distance = 0;
        for (int cell = 0; cell < mass.length; cell++) {
            double exact = 1;
            for (int j = 0; j < grid.dimension(); j++) {
                exact *= gaussianMass(grid.centre(cell, j), grid.width()[j], variance);
            }
            distance += Math.abs(mass[cell] - exact);
        }
        return distance;
    }

    /** By Simpson's rule, whose error is of fourth order. */
    private static double gaussianMass(double centre, double width, double variance) {
        double sum = 0;
        for (int k = -1; k <= 1; k++) {
            sum += (k == 0 ? 4 : 1) * Math.exp(-Math.pow(centre + k * width / 2, 2) / (2 * variance));
        }
        return sum * width / 6 / Math.sqrt(2 * Math.PI * variance);
    }

    /** The damped rotation {@code v = (y - g x, -x - g y)} under {@code D = g / 2}, whose variance is ½. */
    private static double rotationError(int side, double damping, FluxScheme scheme) {
        double[] field = {0, -damping, 1, 0, -1, -damping};
        return distanceFromGaussian(linear(grid(2, side), damping / 2, scheme), field, 0.5);
    }

    /** The diffusive flux is of second order, which bounds the order of the whole. */
    @ParameterizedTest
    @CsvSource({"1, 200, upwind, 1", "2, 60, upwind, 1", "1, 200, 1, 2", "1, 200, third, 2"})
    void convergesToTheOrnsteinUhlenbeckSolutionAtTheFluxsOrder(int dimension, int side, String flux, int order) {
        double[] errors = IntStream.of(side, 2 * side)
                .mapToObj(cells -> linear(grid(dimension, cells), DIFFUSION, scheme(flux)))
                .mapToDouble(operator -> distanceFromGaussian(operator, relaxing(dimension), DIFFUSION))
                .toArray();
        assertThat(Math.log(errors[0] / errors[1]) / Math.log(2)).isCloseTo(order, within(0.1));
    }

    @Test
    void aWeaklyDampedRotationConvergesAtThirdOrderWhereUpwindIsSwamped() {
        double coarse = rotationError(50, 0.01, FluxScheme.THIRD_ORDER);
        double fine = rotationError(100, 0.01, FluxScheme.THIRD_ORDER);
        assertThat(Math.log(coarse / fine) / Math.log(2)).isCloseTo(3, within(0.25));
        assertThat(fine).isLessThan(0.01);
        assertThat(rotationError(100, 0.01, FluxScheme.UPWIND)).isGreaterThan(1);
    }

    @ParameterizedTest
    @CsvSource({"1, 50, upwind", "2, 23, upwind", "3, 11, upwind", "1, 50, third", "2, 23, third", "3, 11, third"})
    void isAFixedPointThatConservesMassAndIsPositiveIfUpwind(int dimension, int side, String flux) {
        Cells cells = Cells.whole(grid(dimension, side));
        VelocityFamily family = new PolynomialFamily(dimension, all(dimension), 3);
        FokkerPlanck operator = new FokkerPlanck(cells, family, new double[dimension], scheme(flux));
        StationaryDensity density = StationaryDensity.teleported(operator, 0.01);
        double[] mass = density.solve(randomParameters(family));
        double[] residual =
                Arrays.stream(mass).map(m -> 0.01 * (1.0 / mass.length - m)).toArray();
        double[] columnSums = new double[mass.length];
        operator.entries((row, column, value) -> {
            residual[row] += value * mass[column];
            columnSums[column] += value;
        });
        if (flux.equals("upwind")) {
            assertThat(Arrays.stream(mass).min().orElseThrow()).isPositive();
        }
        assertThat(density.leak()).isCloseTo(0, within(1e-11));
        assertThat(columnSums).containsExactly(new double[mass.length], within(1e-10));
        assertThat(residual).containsExactly(new double[mass.length], within(1e-12));
    }

    @ParameterizedTest
    @CsvSource({
        "1, 40, false, upwind",
        "2, 14, false, upwind",
        "3, 7, false, upwind",
        "1, 40, true, upwind",
        "2, 14, true, upwind",
        "3, 9, true, upwind",
        "2, 14, true, 0.8",
        "1, 40, false, third",
        "2, 14, false, third",
        "2, 14, true, third",
        "3, 9, true, third"
    })
    void theAdjointGradientAgreesWithFiniteDifferences(int dimension, int side, boolean near, String flux) {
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
                new Filtered(cells, filled(dimension, 1.2), data, Divergence::kullbackLeibler),
                new Wasserstein(cells, data));
        for (VelocityFamily family : families) {
            FokkerPlanck operator = new FokkerPlanck(cells, family, filled(dimension, DIFFUSION), scheme(flux));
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
        FokkerPlanck operator = linear(grid, DIFFUSION, FluxScheme.UPWIND);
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
