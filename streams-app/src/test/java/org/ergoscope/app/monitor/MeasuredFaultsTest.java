package org.ergoscope.app.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.ergoscope.app.monitor.Signals.line;
import static org.ergoscope.app.monitor.Signals.map;
import static org.ergoscope.app.monitor.Signals.mean;
import static org.ergoscope.app.monitor.Signals.resonance;
import static org.ergoscope.app.monitor.Signals.rms;
import static org.ergoscope.app.monitor.Signals.series;
import static org.ergoscope.app.monitor.Signals.sine;
import static org.ergoscope.app.monitor.Signals.sweep;
import static org.ergoscope.app.monitor.Signals.white;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import org.ergoscope.app.event.Event;
import org.ergoscope.app.event.Summary;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Made-up signals, each of a kind on which measured recordings once gave a false, missed or untrue alert. */
class MeasuredFaultsTest {
    private static final List<String> RAISED = List.of("regime_change raised");

    @ParameterizedTest
    @ValueSource(doubles = {4, 5, 6, 8, 10, 12.5, 16, 25})
    void aToneThatDriftsOnToTheSampleClockRaisesNothing(double period) {
        assertThat(new Bench()
                        .feed(sweep(1, 100_000, 0.003, i -> line(i, 20_000, 1.0007, 60_000, 1) / period))
                        .alerts())
                .isEmpty();
    }

    @Test
    void aStartUpInTheBaselineIsLearntAgainSoThatAStopIsSeen() {
        double[] noise = white(1, 40_000);
        Bench bench = new Bench()
                .feed(series(
                        noise.length,
                        i -> line(i, 1000, 0, 1500, 1, 20_000, 1, 20_500, 0) * Math.sin(2 * Math.PI * i / 6.19)
                                + 0.02 * noise[i]));

        assertThat(bench.all(Event.Baseline.class))
                .extracting(Event.Baseline::steady)
                .containsExactly(false, true);
        assertThat(bench.alerts()).isEqualTo(RAISED);
        assertThat(bench.firstAlertSample()).isGreaterThan(20_000);
    }

    @Test
    void aLongBaselineThatSankStillSeesTheFailure() {
        double[] noise = resonance(1, 360_000, 0.14, 0.05);
        Bench bench = new Bench("monitor.baseline", "153600")
                .feed(series(
                        noise.length,
                        i -> noise[i] * line(i, 0, 0.48, 110_000, 0.46, 153_600, 0.31, 300_000, 0.3, 300_001, 0.87)));

        assertThat(bench.alerts()).isEqualTo(RAISED);
        assertThat(bench.firstAlertSample()).isBetween(300_000L, 302_000L);
    }

    @Test
    void impactsThatGrowNeverClear() {
        double[] noise = resonance(1, 600_000, 0.14, 0.02);
        double[] ring = resonance(2, 600_000, 0.05, 0.02);
        Bench bench = new Bench("monitor.baseline", "153600")
                .feed(series(
                        noise.length,
                        i -> noise[i] * line(i, 0, 0.54, 30_000, 0.64, 80_000, 0.6, 153_600, 0.36, 200_000, 0.33)
                                + Math.exp(-(i % 420) / 110.0) * ring[i] * line(i, 250_000, 0, 600_000, 7)));

        assertThat(bench.alerts()).contains("regime_change raised").noneMatch(alert -> alert.endsWith("cleared"));
        assertThat(bench.firstAlertSample()).isBetween(250_000L, 395_000L);
    }

    @Test
    void aFailureBehindAMildAlertIsToldToo() {
        double[] noise = resonance(1, 100_000, 0.14, 0.02);
        Bench bench = new Bench()
                .feed(series(noise.length, i -> noise[i] * line(i, 20_000, 1, 25_000, 0.65, 80_000, 0.65, 80_001, 10)));

        assertThat(bench.firstAlert().message()).contains("RMS amplitude fell");
        assertThat(bench.updates())
                .singleElement()
                .satisfies(update -> assertThat(update.after().rms()).isCloseTo(10, within(2.5)));
        assertThat(bench.told()).doesNotContain("frequency");
    }

    @Test
    void aToneWithASideBandIsToldAtItsOwnFrequency() {
        double[] noise = resonance(1, 30_000, 0.05, 0.05);
        Bench bench = new Bench()
                .at(22_050)
                .feed(series(
                        noise.length,
                        i -> noise[i]
                                + (i < 20_000
                                        ? 0
                                        : 5 * Math.sin(2 * Math.PI * 1066 * i / 22_050)
                                                + Math.sin(2 * Math.PI * 1281 * i / 22_050))));

        assertThat(bench.firstAlert().after().frequency()).isCloseTo(1066, withinPercentage(1));
        assertThat(bench.told()).contains("1.07 kHz");
    }

    @Test
    void aToneThatGrowsAndShiftsHasNotFaded() {
        double[] noise = white(1, 4600);
        Bench bench = new Bench("monitor.baseline", "1600").at(4000).feed(series(noise.length, i -> {
            double phase = 2 * Math.PI * 60 * i / 4000;
            return Math.sin(phase)
                    + 0.1 * noise[i]
                    + (i >= 2200 && i < 2680 ? Math.sin(phase + 1.5) + 0.5 * Math.sin(3 * phase) : 0);
        }));

        assertThat(bench.told()).contains("RMS amplitude rose").doesNotContain("faded");
    }

    @Test
    void aFastCleanToneIsNoNoise() {
        Bench bench = new Bench()
                .at(5000)
                .feed(map(resonance(1, 20_000, 0.03, 0.05), x -> 1.3 * x))
                .feed(map(sine(2, 10_000, 5000 / 2017.0, 0), x -> 1.36 * x));

        assertThat(bench.told()).contains("began at 2.02 kHz", "noise fell").doesNotContain("noise rose");
    }

    @Test
    void aHarmonicThatGrowsIsNoChangeOfFrequencyOrNoise() {
        double[] noise = white(1, 30_000);
        Bench bench = new Bench()
                .at(1651)
                .feed(series(
                        noise.length,
                        i -> Math.sin(2 * Math.PI * 200 * i / 1651)
                                + (i < 20_000 ? 0.55 : 2.6) * Math.sin(2 * Math.PI * 600 * i / 1651)
                                + 0.2 * noise[i]));

        assertThat(bench.told()).contains("harmonic at 600 Hz rose").doesNotContain("frequency", "noise");
    }

    @Test
    void aStopThatTogglesBetweenTwoLevelsIsNoClipping() {
        SplittableRandom random = new SplittableRandom(1);
        Bench bench = new Bench()
                .feed(map(resonance(1, 20_000, 0.02, 0.02), x -> Math.rint(90 * x) / 100))
                .feed(series(20_000, i -> random.nextDouble() < 0.06 ? 0.94 : 0.95));

        assertThat(bench.alerts()).isEqualTo(RAISED);
        assertThat(bench.told()).contains("RMS amplitude fell");
    }

    @Test
    void aLevelThatCreepsThroughAConvertersStepsIsNotStuck() {
        double[] noise = white(1, 200_000);
        Bench bench = new Bench()
                .feed(series(
                        noise.length, i -> 0.00864 * Math.rint(line(i, 20_000, 0.5, 200_000, 30) + 0.15 * noise[i])));

        assertThat(bench.alerts()).isEqualTo(RAISED);
        assertThat(bench.firstAlert().moved()).containsExactly("level");
    }

    /** The truth is what the two signals were made from, and what plain sums over them give. */
    @ParameterizedTest
    @MethodSource("seeds")
    void everyFigureOfAnAlertAgreesWithAnIndependentEstimate(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double period = random.nextDouble(9, 60);
        int change = random.nextInt(3);
        double speed = change == 0 ? 1 + random.nextDouble(0.05, 0.2) * (random.nextBoolean() ? 1 : -1) : 1;
        double gain = change == 1 ? random.nextDouble(1.4, 6) : 1;
        double shift = change == 2 ? random.nextDouble(0.5, 3) : 0;
        double[] before = map(sine(seed, 40_000, period, 0), x -> 10 + x);
        double[] after = map(sine(seed + 1, 10_000, period / speed, 0), x -> 10 + shift + gain * x);

        Event.Alert alert = new Bench().feed(before).feed(after).firstAlert();

        agree(alert.before(), before, 1e6 / period);
        agree(alert.after(), after, 1e6 * speed / period);
        assertThat(alert.moved())
                .containsExactly(List.of("frequency", "amplitude", "level").get(change));
        assertThat(alert.wasserstein()).isCloseTo(Math.hypot(shift, rms(after) - rms(before)), within(0.05 * gain));
        assertThat(alert.onset()).isCloseTo(before.length, within((long) (16 * Math.max(16, period))));
        Matcher figures = Pattern.compile("from ([\\d.]+) to ([\\d.]+)").matcher(alert.message());
        assertThat(figures.find()).isTrue();
        assertThat(Double.parseDouble(figures.group(2)) / Double.parseDouble(figures.group(1)))
                .isCloseTo(speed * gain * (1 + shift / 10), withinPercentage(2));
    }

    private static void agree(Summary summary, double[] samples, double frequency) {
        double[] sorted = Arrays.stream(samples).sorted().toArray();
        assertThat(summary.mean()).isCloseTo(mean(samples), within(0.03 * rms(samples)));
        assertThat(summary.rms()).isCloseTo(rms(samples), withinPercentage(2));
        assertThat(summary.peakToPeak())
                .isCloseTo(
                        sorted[sorted.length - sorted.length / 1000] - sorted[sorted.length / 1000],
                        withinPercentage(4));
        assertThat(summary.frequency()).isCloseTo(frequency, withinPercentage(0.5));
    }

    static LongStream seeds() {
        return LongStream.range(0, 24);
    }
}
