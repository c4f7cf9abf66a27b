package org.ergoscope.numerics.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ergoscope.numerics.counts.CountingPlan;
import org.ergoscope.numerics.counts.OscillationCounter;
import org.ergoscope.numerics.data.Trajectory;
import org.ergoscope.numerics.model.Forecast;
import org.ergoscope.numerics.model.VelocityModel;
import org.ergoscope.numerics.modes.Mode;
import org.ergoscope.numerics.systems.ExampleSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OscillatorFitTest {
    private static final Fitter AUTO = new Fitter(FitOptions.defaults(), ModelChoice.AUTO);
    private static final Fitter OSCILLATOR = new Fitter(FitOptions.defaults(), ModelChoice.OSCILLATOR);

    private static double[] thruster(double a, int samples, long seed) {
        return ExampleSystem.THRUSTER.start(seed, 1e6, Map.of("a", a)).sample(samples)[0];
    }

    /** From the thruster's equations, linearised about its steady state. */
    private static double trueGrowth(double a) {
        return (15_000 * a - 2000) / 0.08;
    }

    private static Trajectory embedded(double[] signal) {
        return Trajectory.sampled(1e6, signal).embed(12, 3);
    }

    private static double[] withSensorNoise(double[] signal, double share) {
        SplittableRandom random = new SplittableRandom(1);
        double size = share * SimulatedRun.deviation(signal);
        return Arrays.stream(signal).map(x -> x + size * random.nextGaussian()).toArray();
    }

    private static double quantile(double[] values, double level) {
        return Arrays.stream(values).sorted().toArray()[(int) (level * values.length)];
    }

    @ParameterizedTest
    @CsvSource({"0.10, DAMPED", "0.125, DAMPED", "0.133, NEAR_ONSET", "0.14, LIMIT_CYCLE", "0.20, LIMIT_CYCLE"})
    void everyNormalStateGetsAModelOfItsKindThatRunsLikeAnotherRecord(double a, ModelKind kind) {
        Fit fit = AUTO.fit(embedded(thruster(a, 200_000, 1)));
        assertThat(fit.kind()).as(fit.quality().reason()).isEqualTo(kind);
        assertThat(trueGrowth(a))
                .isBetween(
                        fit.modes().get(0).growthRateLow(), fit.modes().get(0).growthRateHigh());
        double[] other = thruster(a, 400_000, 2);
        double[] run = fit.model().simulate(200_000, 5e5, 0, true)[0];
        double rms = SimulatedRun.deviation(other);
        assertThat(SimulatedRun.deviation(run)).isCloseTo(rms, withinPercentage(10));
        for (double level : new double[] {0.05, 0.5, 0.95}) {
            assertThat(quantile(run, level)).isCloseTo(quantile(other, level), within(0.2 * rms));
        }
    }

    @Test
    void withoutTheDensityStepASlowlySampledCyclesGrowthRateIsFarOff() {
        Trajectory data = Trajectory.sampled(
                        1e5, ExampleSystem.THRUSTER.start(1, 1e5, Map.of()).sample(40_000)[0])
                .embed(1, 3);
        Fit skipped = new Fitter(FitOptions.defaults().densityStep(false), ModelChoice.OSCILLATOR).fit(data);
        assertThat(growth(AUTO.fit(data).model())).isCloseTo(trueGrowth(0.14), withinPercentage(20));
        assertThat(growth(skipped.model())).isNotCloseTo(trueGrowth(0.14), withinPercentage(30));
    }

    /** The first parameter of an oscillator is its growth rate. */
    private static double growth(VelocityModel model) {
        return model.field().parameters().get(0) / model.timeUnit();
    }

    @Test
    void countsOfALongIntervalFixTheGrowthRateFarBetterThanTheExcerpt() {
        double[] current = thruster(0.10, 2_040_000, 1);
        OscillationCounter counter = new OscillationCounter(CountingPlan.of(1e6, Arrays.copyOf(current, 20_000)));
        counter.add(current, 20_000, 2_020_000);
        Trajectory excerpt = embedded(Arrays.copyOfRange(current, 2_020_000, 2_040_000));
        Fit fit = AUTO.fit(excerpt, counter.counts(), null, Progress.NONE);
        assertThat(fit.quality().countedCycles()).isCloseTo(0.75 * 2 * 20_500, withinPercentage(3));
        assertThat(fit.modes().get(0).growthRate()).isCloseTo(trueGrowth(0.10), withinPercentage(6));
        assertThat(width(fit.modes().get(0)))
                .isLessThan(width(AUTO.fit(excerpt).modes().get(0)) / 4);

        Fit stale = AUTO.fit(embedded(thruster(0.14, 20_000, 1)), counter.counts(), null, Progress.NONE);
        assertThat(stale.kind()).isEqualTo(ModelKind.LIMIT_CYCLE);
        assertThat(stale.quality().countedCycles()).isZero();
    }

    private static double width(Mode mode) {
        return mode.growthRateHigh() - mode.growthRateLow();
    }

    @Test
    void aStrongerRippleGoesIntoTheBackgroundAndTheModeIsFollowed() {
        double[] current = thruster(0.10, 100_000, 1);
        Arrays.setAll(current, i -> current[i] + 0.5 * Math.sin(2 * Math.PI * i / 19.7));
        Fit fit = AUTO.fit(embedded(current));
        assertThat(fit.kind()).as(fit.quality().reason()).isEqualTo(ModelKind.DAMPED);
        assertThat(fit.modes().get(0).growthRate()).isCloseTo(trueGrowth(0.10), withinPercentage(25));
        assertThat(SimulatedRun.deviation(fit.model().simulate(200_000, 1e6, 0, true)[0]))
                .isCloseTo(SimulatedRun.deviation(current), withinPercentage(15));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-100, 1e100})
    void eightBitBurstsInAnyUnitFitAsWell(double unit) {
        double[] current = thruster(0.10, 200_000, 2);
        Arrays.setAll(current, i -> i % 2000 < 1000 ? unit * Math.rint(16 * current[i]) : Double.NaN);
        Fit fit = AUTO.fit(embedded(current));
        assertThat(fit.kind()).as(fit.quality().reason()).isEqualTo(ModelKind.DAMPED);
        assertThat(fit.modes().get(0).growthRate()).isCloseTo(trueGrowth(0.10), withinPercentage(25));
    }

    @Test
    void aForcedToneOfTwentyCyclesIsALimitCycleWithNoGrowthRate() {
        double[] tone = IntStream.range(0, 1000)
                .mapToDouble(i -> 8 + 3 * Math.sin(2 * Math.PI * i / 51.3))
                .toArray();
        Fit fit = AUTO.fit(embedded(withSensorNoise(tone, 0.02)));
        assertThat(fit.kind()).as(fit.quality().reason()).isEqualTo(ModelKind.LIMIT_CYCLE);
        assertThat(fit.modes().get(0).frequency()).isCloseTo(1e6 / 51.3, withinPercentage(0.2));
        assertThat(fit.modes().get(0).measured()).isFalse();
    }

    @Test
    void whiteNoiseIsNeverValid() {
        for (int seed = 0; seed < 10; seed++) {
            double[] white = DoubleStream.generate(new SplittableRandom(seed)::nextGaussian)
                    .limit(20_000)
                    .toArray();
            assertThat(AUTO.fit(embedded(white)).quality().valid()).isFalse();
        }
    }

    /** The change lies in the held-out quarter, and in its last half too, so no part of the record is steady. */
    @ParameterizedTest
    @CsvSource({"1.5, 1, RMS", "1, 1.1, autocorrelation"})
    void aModelIsNotValidWhereTheHeldOutDataDiffers(double gain, double speed, String fault) {
        double[] current = thruster(0.16, 20_000, 1);
        double[] changed = ExampleSystem.THRUSTER.start(2, 1e6, Map.of("a", 0.16, "i0", 4.5 * gain, "speed", speed))
                .sample(3500)[0];
        System.arraycopy(changed, 0, current, current.length - changed.length, changed.length);
        Fit fit = OSCILLATOR.fit(embedded(current));
        assertThat(fit.quality().valid()).as(fit.quality().reason()).isFalse();
        assertThat(fit.quality().reason()).contains(fault);
        assertThat(fit.kind()).isNull();
    }

    @Test
    void aRecordWithAnOnsetGetsTheModelOfItsEndAndSaysSo() {
        double[] current = DoubleStream.concat(
                        Arrays.stream(thruster(0.10, 15_000, 1)), Arrays.stream(thruster(0.16, 25_000, 1)))
                .toArray();
        Fit fit = AUTO.fit(embedded(current));
        assertThat(fit.kind()).isEqualTo(ModelKind.LIMIT_CYCLE);
        assertThat(fit.quality().reason()).contains("last half");
    }

    @Test
    void chaosIsNotTakenForANoisyCycle() {
        Trajectory data = Trajectory.sampled(10, ExampleSystem.ROSSLER.start(1).sample(10_000)[0])
                .embed(15, 3);
        assertThat(OSCILLATOR.fit(data).quality().reason()).contains("chaotic");
        assertThat(AUTO.fit(data).kind()).isEqualTo(ModelKind.CHAOTIC);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.14, 0.20})
    void theDistanceIsSmallBetweenTwoRecordsAndFollowsAChangeOfSpeed(double a) {
        VelocityModel model = AUTO.fit(embedded(thruster(a, 20_000, 1))).model();
        double[] next = thruster(a, 20_000, 2);
        assertThat(model.distanceFrom(AUTO.fit(embedded(next)).model())).isLessThan(0.04);
        assertThat(model.distanceFrom(
                        AUTO.fit(Trajectory.sampled(1.1e6, next).embed(11, 3)).model()))
                .isCloseTo(0.1, within(0.02));
    }

    @Test
    void aQuietThrustersTwoObservablesGetOneOscillator() {
        double[][] states =
                ExampleSystem.THRUSTER.start(1, 1e6, Map.of("a", 0.1)).sample(40_000);
        Fit fit = OSCILLATOR.fit(Trajectory.sampled(1e6, states));
        assertThat(fit.kind()).as(fit.quality().reason()).isEqualTo(ModelKind.DAMPED);
        assertThat(SimulatedRun.deviation(fit.model().simulate(100_000, 1e6, 0, true)[1]))
                .isCloseTo(SimulatedRun.deviation(states[1]), withinPercentage(10));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.10, 0.16})
    void forecastsStartAtTheStateAndTheirBandsHoldWhatFollows(double a) {
        VelocityModel model = AUTO.fit(embedded(thruster(a, 60_000, 1))).model();
        Trajectory next = embedded(thruster(a, 30_000, 2));
        int held = 0;
        double squares = 0;
        for (int start = 0; start < 28_000; start += 1400) {
            Forecast forecast = Forecast.of(model, new double[][] {next.state(start)}, 0, 60e-6, 3);
            assertThat(forecast.quantile(0, 0, 0.5)).isCloseTo(next.value(start, 0), within(1e-6));
            for (int step = 1; step <= 3; step++) {
                double actual = next.value(start + 20 * step, 0);
                held += forecast.quantile(step, 0, 0.05) < actual && actual < forecast.quantile(step, 0, 0.95) ? 1 : 0;
                squares += Math.pow(forecast.quantile(step, 0, 0.5) - actual, 2) / 60;
            }
        }
        assertThat(held).as("of 60").isGreaterThan(46);
        assertThat(Math.sqrt(squares)).isLessThan(0.75 * SimulatedRun.deviation(next.series(0)));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Forecast.of(model, new double[][] {next.state(0)}, 0, 1e-5, 1, Forecast.Method.GRID));
    }

    @Test
    void aRunsDelayCoordinatesAreItsOwnPastAndWithoutNoiseADampedOneDiesAway() {
        VelocityModel model = AUTO.fit(embedded(thruster(0.10, 20_000, 1))).model();
        double[][] run = model.simulate(200, 1e6, 3, true);
        assertThat(Arrays.copyOfRange(run[2], 24, 200)).containsExactly(Arrays.copyOf(run[0], 176), within(1e-9));
        assertThat(model.simulate(3000, 1e6, 3, false)[0][2999]).isCloseTo(4.5, within(0.05));
    }
}
