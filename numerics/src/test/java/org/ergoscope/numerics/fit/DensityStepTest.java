package org.ergoscope.numerics.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ergoscope.numerics.data.Trajectory;
import org.ergoscope.numerics.systems.ExampleSystem;
import org.junit.jupiter.api.Test;

class DensityStepTest {
    private static final FitOptions FROM_DENSITY = FitOptions.defaults().start(FitOptions.Start.RANDOM);

    /** The stationary density of {@code v = (y - g x, -x - g y)} under {@code D = g} is the standard Gaussian. */
    @Test
    void theDensityGivesAWeakDampingThatTheUpwindFluxSwamps() {
        SplittableRandom random = new SplittableRandom(1);
        double[][] columns = new double[2][];
        Arrays.setAll(
                columns,
                j -> DoubleStream.generate(random::nextGaussian).limit(200_000).toArray());
        Trajectory data = Trajectory.sampled(0.001, columns);
        FitOptions options =
                FROM_DENSITY.known(0, "x2 - 0.04 x1").degree(1).diffusion(0.04).cellWidth(0.2);

        assertThat(damping(options, data)).isCloseTo(0.04, withinPercentage(15));
        assertThat(damping(options.flux(FitOptions.Flux.UPWIND), data)).isGreaterThan(0.12);
    }

    private static double damping(FitOptions options, Trajectory data) {
        double[][] velocities =
                new Fitter(options).fit(data).model().velocities(new double[] {0, -1}, new double[] {0, 1});
        return (velocities[0][1] - velocities[1][1]) / 2;
    }

    @Test
    void theDensityAloneGivesVanDerPolsOccupationMeasureAndTheStartDoesNot() {
        double[][] data = ExampleSystem.VAN_DER_POL
                .start(1, 0.25, Map.of(ExampleSystem.DIFFUSION, 0.0))
                .sample(2500);

        assertThat(marginalDistance(FROM_DENSITY, data)).isLessThan(0.1);
        assertThat(marginalDistance(FROM_DENSITY.densityStep(false), data)).isGreaterThan(1);
    }

    /** The sum over both coordinates of the W1 distance between the data and a noise-free run of its model. */
    private static double marginalDistance(FitOptions options, double[][] data) {
        double[][] run =
                new Fitter(options).fit(Trajectory.sampled(0.25, data)).model().simulate(data[0].length, 3, 0, false);
        double sum = 0;
        for (int j = 0; j < data.length; j++) {
            double[] observed = Arrays.stream(data[j]).sorted().toArray();
            double[] simulated = Arrays.stream(run[j]).sorted().toArray();
            sum += IntStream.range(0, observed.length)
                    .mapToDouble(i -> Math.abs(observed[i] - simulated[i]))
                    .average()
                    .orElseThrow();
        }
        return sum;
    }
}
