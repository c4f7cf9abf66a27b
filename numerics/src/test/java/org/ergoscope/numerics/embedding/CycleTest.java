package org.ergoscope.numerics.embedding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CycleTest {
    private final SplittableRandom random = new SplittableRandom(1);

    private static double[] signal(int length, IntToDoubleFunction value) {
        double[] samples = new double[length];
        Arrays.setAll(samples, value);
        return samples;
    }

    @ParameterizedTest
    @ValueSource(doubles = {3.3, 5, 7.5, 51.02, 2000})
    void findsThePeriodOfANoisySine(double period) {
        Cycle cycle = Cycle.of(signal(
                (int) Math.max(4096, 60 * period),
                i -> Math.sin(2 * Math.PI * i / period) + 0.3 * random.nextGaussian()));

        assertThat(cycle.cyclic()).isTrue();
        assertThat(cycle.period()).isCloseTo(period, withinPercentage(0.3));
        assertThat(cycle.share()).isCloseTo(0.5 / (0.5 + 0.09), withinPercentage(8));
    }

    @Test
    void takesTheFundamentalOfAPulseTrain() {
        Cycle cycle = Cycle.of(signal(8000, i -> Math.exp(8 * Math.cos(2 * Math.PI * i / 80.3))));

        assertThat(cycle.period()).isCloseTo(80.3, withinPercentage(0.5));
        assertThat(cycle.delay()).isEqualTo(20);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-200, 1, 1e200})
    void isNotUpsetByUnitsGapsOrSpikes(double unit) {
        // The phase jumps at each gap, so anything computed across one would blur the peak.
        Cycle cycle = Cycle.of(signal(10_000, i -> {
            int burst = i / 700;
            double clean = 1000 + Math.sin(2 * Math.PI * i / 40 + burst * burst);
            return i % 700 == 0 ? Double.NaN : unit * (i % 1111 == 0 ? 1e9 : clean);
        }));

        assertThat(cycle.period()).isCloseTo(40, withinPercentage(0.5));
    }

    @Test
    void takesTheDecorrelationTimeOfRedNoiseAsItsDelay() {
        double tau = 20;
        double[] x = {0};
        Cycle cycle = Cycle.of(signal(100_000, i -> x[0] = Math.exp(-1 / tau) * x[0] + random.nextGaussian()));

        assertThat(cycle.cyclic()).isFalse();
        assertThat(cycle.period() / 4).isCloseTo(tau + 1, withinPercentage(10));
    }

    @Test
    void findsNoCycleInWhiteNoiseAConstantOrNothing() {
        for (double[] samples : new double[][] {
            signal(5000, i -> random.nextGaussian()), signal(5000, i -> 3), signal(9, i -> Double.NaN), {}, {1, 2}
        }) {
            assertThat(Cycle.of(samples).cyclic()).isFalse();
            assertThat(Cycle.of(samples).delay()).isEqualTo(1);
        }
    }
}
