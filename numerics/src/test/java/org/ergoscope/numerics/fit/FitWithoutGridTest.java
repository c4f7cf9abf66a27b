package org.ergoscope.numerics.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Map;
import org.ergoscope.numerics.data.Trajectory;
import org.ergoscope.numerics.embedding.Cycle;
import org.ergoscope.numerics.fit.FitOptions.Family;
import org.ergoscope.numerics.fit.FitOptions.Objective;
import org.ergoscope.numerics.model.VelocityModel;
import org.ergoscope.numerics.systems.ExampleSystem;
import org.ergoscope.numerics.systems.Simulator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FitWithoutGridTest {
    @ParameterizedTest
    @CsvSource({"MARKOV, POLYNOMIAL, 5, 0", "J2, RADIAL, 4, 24"})
    void aModelInDelayCoordinatesHasTheThrustersFrequencyAndRms(
            Objective objective, Family family, int dimension, int size) {
        double[] current = ExampleSystem.THRUSTER.start(4).sample(19_987)[0];
        Cycle cycle = Cycle.of(current);
        FitOptions options =
                FitOptions.defaults().objective(objective).family(family).size(size);

        Fit fit = new Fitter(options).fit(Trajectory.sampled(1e6, current).embed(cycle.delay(), dimension));

        assertThat(fit.quality().valid()).as(fit.quality().reason()).isTrue();
        double[] run = fit.model().simulate(20_000, 1e6, 1, false)[0];
        assertThat(Cycle.of(run).period()).isCloseTo(cycle.period(), withinPercentage(3));
        assertThat(rms(run)).isCloseTo(rms(current), withinPercentage(10));
    }

    @Test
    void delayMeasuresIdentifyLorenzFromARandomStart() {
        Simulator truth = ExampleSystem.LORENZ_63.start(11);
        Trajectory data = Trajectory.sampled(truth.rate(), truth.sample(10_000));
        FitOptions options = FitOptions.defaults().degree(2).start(FitOptions.Start.RANDOM);

        assertThat(error(options.objective(Objective.J2), data, truth)).isLessThan(0.05);
    }

    @Test
    void theMarkovMatrixOnEqualCountCellsIdentifiesALatticeFromARandomStart() {
        Simulator truth = ExampleSystem.LORENZ_96.start(11, 20, Map.of("dimension", 6.0));
        Trajectory data = Trajectory.sampled(truth.rate(), truth.sample(4000));
        FitOptions options = FitOptions.defaults()
                .family(Family.LOCAL_POLYNOMIAL)
                .partition(FitOptions.Partition.EQUAL_COUNT)
                .start(FitOptions.Start.RANDOM)
                .iterations(120);

        assertThat(error(options, data, truth)).isLessThan(0.1);
    }

    private static double error(FitOptions options, Trajectory data, Simulator truth) {
        VelocityModel model = new Fitter(options).fit(data).model();
        double[][] states = new double[data.size()][];
        Arrays.setAll(states, data::state);
        double[][] fitted = model.velocities(states);
        double error = 0;
        double size = 0;
        for (int i = 0; i < states.length; i++) {
            double[] exact = truth.velocity(states[i]);
            for (int j = 0; j < exact.length; j++) {
                error += Math.pow(fitted[i][j] - exact[j], 2);
                size += exact[j] * exact[j];
            }
        }
        return Math.sqrt(error / size);
    }

    private static double rms(double[] values) {
        double mean = Arrays.stream(values).average().orElseThrow();
        return Math.sqrt(Arrays.stream(values)
                .map(x -> (x - mean) * (x - mean))
                .average()
                .orElseThrow());
    }
}
