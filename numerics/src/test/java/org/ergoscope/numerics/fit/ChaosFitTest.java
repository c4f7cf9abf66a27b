package org.ergoscope.numerics.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.ergoscope.numerics.data.Trajectory;
import org.ergoscope.numerics.systems.ExampleSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ChaosFitTest {
    private static final double RATE = 100;
    private static final int DELAY = 12;

    private static Trajectory lorenz() {
        SplittableRandom random = new SplittableRandom(1);
        double[] x = Arrays.stream(ExampleSystem.LORENZ_63.start(21).sample(20_000)[0])
                .map(value -> value + 0.08 * random.nextGaussian())
                .toArray();
        return Trajectory.sampled(RATE, x).embed(DELAY, 3);
    }

    /** Counts the changes of sign between the samples that lie well within a wing. */
    private static double switches(double[] x) {
        double[] inWing = Arrays.stream(x).filter(value -> Math.abs(value) > 4).toArray();
        return IntStream.range(1, inWing.length)
                .filter(i -> inWing[i] * inWing[i - 1] < 0)
                .count();
    }

    @Test
    void lorenzFromOneColumnSwitchesWingsAtTheTrueRate() {
        Fit fit = new Fitter(FitOptions.defaults()).fit(lorenz());

        assertThat(fit.quality().valid()).as(fit.quality().reason()).isTrue();
        double[] truth = ExampleSystem.LORENZ_63.start(22).sample(200_000)[0];
        double[] run = fit.model().simulate(truth.length, RATE, 0, false)[0];
        assertThat(switches(run)).isCloseTo(switches(truth), withinPercentage(15));
        assertThat(SimulatedRun.deviation(run)).isCloseTo(SimulatedRun.deviation(truth), withinPercentage(10));
    }

    @Test
    void aModelWithTheRightSizeButTheWrongPaceIsNotValid() {
        assertThat(new ModelErrors(false, 0, 0.01, 0.2, 0.05, 0.9, 0.05, 0.01, 1).violation())
                .isNull();
        assertThat(new ModelErrors(false, 0, 0.01, 0.4, 0.05, 0.9, 0.05, 0.01, 1).violation())
                .contains("rate of swings", "40 %", "25 % is allowed");
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.06, 0.10, 0.12, 0.135, 0.2})
    void aThrusterIsNotTakenForChaos(double a) throws PreparedData.UnusableDataException {
        double[] current = ExampleSystem.THRUSTER.start(1, 1e6, Map.of("a", a)).sample(20_000)[0];
        Trajectory data = Trajectory.sampled(1e6, current).embed(13, 3);
        assertThat(new FitProblem(data, FitOptions.defaults()).chaotic).isFalse();
    }
}
