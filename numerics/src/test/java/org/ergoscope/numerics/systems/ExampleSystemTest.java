package org.ergoscope.numerics.systems;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class ExampleSystemTest {
    private static final Map<String, Double> NO_NOISE = Map.of("diffusion", 0.0);

    @ParameterizedTest
    @CsvSource({"0.14, 19600, 0.66", "0.16, 17400, 1.26"})
    void theThrusterBreathesAsTheReferenceIntegrationOfItsLogarithmDoes(double a, double hertz, double rmsOverMean) {
        double[] current = ExampleSystem.THRUSTER.start(1, 1e6, Map.of("a", a, "diffusion", 0.0))
                .sample(20_000)[0];
        assertThat(1e6 / period(current)).isCloseTo(hertz, withinPercentage(0.5));
        assertThat(rms(current) / mean(current)).isCloseTo(rmsOverMean, within(0.01));
    }

    @Test
    void vanDerPolCreepsBackFromFarOutAtItsSlowRate() {
        Simulator oscillator = ExampleSystem.VAN_DER_POL.start(1, 10, Map.of("diffusion", 0.0));
        oscillator.moveTo(20, 0);
        oscillator.advance(10);

        // On the slow manifold x' = -1 / (c x), so x² falls by 2 t / c.
        assertThat(oscillator.value(0)).isCloseTo(Math.sqrt(390), within(0.01));
    }

    @Test
    void belowItsHopfPointTheThrusterOnlyAnswersItsNoise() {
        double[] current =
                ExampleSystem.THRUSTER.start(1, 1e6, Map.of("a", 0.10)).sample(200_000)[0];
        assertThat(rms(current) / mean(current)).isCloseTo(0.07, within(0.01));
    }

    @Test
    void speedChangesTheFrequencyAndNotTheAmplitude() {
        Simulator thruster = ExampleSystem.THRUSTER.start(1, 1e6, NO_NOISE);
        double[] before = thruster.sample(20_000)[0];
        thruster.set(ExampleSystem.SPEED, 1.05);
        double[] after = thruster.sample(20_000)[0];
        assertThat(period(before) / period(after)).isCloseTo(1.05, within(1e-3));
        assertThat(rms(after)).isCloseTo(rms(before), withinPercentage(0.3));
    }

    @Test
    void vanDerPolHasItsKnownPeriodAndAmplitude() {
        double[] x = ExampleSystem.VAN_DER_POL.start(1, 100, NO_NOISE).sample(50_000)[0];
        assertThat(period(x) / 100).isCloseTo(7.62987, within(1e-3));
        assertThat(Arrays.stream(x).max().orElseThrow()).isCloseTo(2.01989, within(1e-3));
    }

    @Test
    void lorenz63BalancesItsMoments() {
        double[][] run = ExampleSystem.LORENZ_63.start(1, 100, NO_NOISE).sample(100_000);
        assertThat(meanSquare(run[0])).isCloseTo(8.0 / 3 * mean(run[2]), withinPercentage(0.2));
        assertThat(mean(run[2])).isCloseTo(23.55, within(0.15));
    }

    @Test
    void lorenz96DissipatesWhatItsForcingGives() {
        double[] all = Arrays.stream(
                        ExampleSystem.LORENZ_96.start(1, 20, NO_NOISE).sample(4000))
                .flatMapToDouble(Arrays::stream)
                .toArray();
        assertThat(meanSquare(all)).isCloseTo(8 * mean(all), withinPercentage(0.5));
        assertThat(rms(all)).isCloseTo(3.64, within(0.1));
    }

    @ParameterizedTest
    @CsvSource({"10", "1000"})
    void colouredNoiseHasItsVarianceAtAnyRate(double rate) {
        assertThat(rms(ExampleSystem.COLOURED_NOISE.start(1, rate, Map.of()).sample(200_000)[0]))
                .isCloseTo(1, within(0.02));
    }

    @Test
    void theCatMapHasTheMomentsOfItsDensity() {
        double[][] run = ExampleSystem.CAT_MAP.start(1).sample(100_000);
        assertThat(mean(run[0])).isCloseTo(10.0 / 11, within(2e-3));
        assertThat(meanSquare(run[0])).isCloseTo(10.0 / 12, within(2e-3));
        assertThat(mean(run[1])).isCloseTo(0.5, within(5e-3));
    }

    @Test
    void theTorusTurnsByItsAngles() {
        Simulator torus = ExampleSystem.TORUS_ROTATION.start(1, 1, Map.of("alpha", 0.25, "beta", -0.5));
        torus.moveTo(0.875, 0.25);
        assertThat(torus.sample(2)).isDeepEqualTo(new double[][] {{0.125, 0.375}, {0.75, 0.25}});
    }

    @ParameterizedTest
    @EnumSource(names = {"THRUSTER", "VAN_DER_POL", "LORENZ_63", "LORENZ_96", "ROSSLER"})
    void theVelocityIsTheRunsDerivative(ExampleSystem system) {
        double rate = 1000 * system.rate();
        Simulator simulator = system.start(1, rate, Map.of("diffusion", 0.0, "speed", 2.0));
        double[][] run = simulator.sample(3);
        double[] velocity =
                simulator.velocity(Arrays.stream(run).mapToDouble(x -> x[1]).toArray());
        for (int j = 0; j < run.length; j++) {
            assertThat((run[j][2] - run[j][0]) * rate / 2).isCloseTo(velocity[j], withinPercentage(0.01));
        }
    }

    @ParameterizedTest
    @EnumSource
    void theSeedAloneDecidesARun(ExampleSystem system) {
        double[] filled = new double[500];
        system.start(7).fill(filled);
        assertThat(system.start(7).sample(500)[0]).containsExactly(filled);
        assertThat(system.start(8).next()).isFinite().isNotEqualTo(filled[0]);
    }

    @ParameterizedTest
    @EnumSource
    void drawingSamplesAllocatesNothing(ExampleSystem system) {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        Simulator simulator = system.start(1);
        double[] signal = new double[10_000];
        simulator.fill(signal);
        long before = threads.getCurrentThreadAllocatedBytes();
        simulator.fill(signal);
        assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(signal.length);
    }

    @Test
    void wrongParametersAreRefusedByName() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> ExampleSystem.VAN_DER_POL.start(1, 10, Map.of("mu", 1.0)))
                .withMessageContainingAll("'mu'", "c, diffusion, speed");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> ExampleSystem.LORENZ_96.start(1).set("dimension", 5))
                .withMessageContaining("only at the start");
    }

    /** In samples, between the first and the last rise through the mean. */
    private static double period(double[] x) {
        double mean = mean(x);
        double first = 0;
        double last = 0;
        int rises = 0;
        for (int i = 1; i < x.length; i++) {
            if (x[i - 1] < mean && x[i] >= mean) {
                last = i - (x[i] - mean) / (x[i] - x[i - 1]);
                first = rises++ == 0 ? last : first;
            }
        }
        return (last - first) / (rises - 1);
    }

    private static double mean(double[] x) {
        return Arrays.stream(x).average().orElseThrow();
    }

    private static double meanSquare(double[] x) {
        return Arrays.stream(x).map(value -> value * value).average().orElseThrow();
    }

    private static double rms(double[] x) {
        return Math.sqrt(meanSquare(x) - mean(x) * mean(x));
    }
}
