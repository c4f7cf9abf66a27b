package org.ergoscope.app.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.ergoscope.app.monitor.Signals.breathing;
import static org.ergoscope.app.monitor.Signals.constant;
import static org.ergoscope.app.monitor.Signals.faster;
import static org.ergoscope.app.monitor.Signals.join;
import static org.ergoscope.app.monitor.Signals.map;
import static org.ergoscope.app.monitor.Signals.quiet;
import static org.ergoscope.app.monitor.Signals.sine;
import static org.ergoscope.app.monitor.Signals.thruster;
import static org.ergoscope.app.monitor.Signals.white;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.ergoscope.app.event.ChannelStatus;
import org.ergoscope.app.event.Event;
import org.ergoscope.app.input.Block;
import org.ergoscope.app.input.InputException;
import org.ergoscope.app.monitor.intake.FeedReport;
import org.ergoscope.app.monitor.saved.StateCodec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AcquisitionTest {
    private static final List<String> RAISED = List.of("regime_change raised");

    private final SplittableRandom random = new SplittableRandom(5);

    @ParameterizedTest
    @ValueSource(doubles = {5, 5.4, 12.7, 300, 2000})
    void anyNumberOfSamplesACycleWorks(double period) {
        int cycle = (int) Math.max(16, period);
        Bench bench = new Bench().feed(sine(1, 1000 * cycle, period, 0));
        assertThat(bench.all(Event.Baseline.class).get(0).frequency()).isCloseTo(1e6 / period, withinPercentage(0.5));
        assertThat(bench.alerts()).isEmpty();

        assertThat(bench.feed(sine(2, 100 * cycle, period / 1.05, 0)).alerts()).isEqualTo(RAISED);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-150, 1e-12, 1e150})
    void unitsAndOffsetsDoNotMoveTheAlert(double unit) {
        double[] samples = join(breathing(1, 40_000), faster(2, 10_000));

        assertThat(new Bench().feed(map(samples, x -> unit * (x + 1e6))).firstAlertSample())
                .isEqualTo(new Bench().feed(samples).firstAlertSample());
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.10, 0.14, 0.18})
    void eightBitBurstsOfChangingRangeRaiseNothingUntilTheDynamicsChange(double a) {
        Bench bench = new Bench();
        for (int burst = 0; burst < 41; burst++) {
            assertThat(bench.alerts()).isEmpty();
            double range = (a > 0.15 ? 50 : 20) * (burst < 5 ? 1 : 1 + random.nextInt(2));
            double[] current = burst < 40 ? thruster(burst, 10_000, a, 1) : thruster(burst, 10_000, 0.15, 1.05);
            bench.feed(map(current, x -> Math.rint(x / range * 255) * range / 255))
                    .pause(990_000);
        }

        assertThat(bench.alerts()).isEqualTo(RAISED);
        assertThat(bench.monitor.status().gaps()).isEqualTo(40);
    }

    @Test
    void nothingIsCountedAcrossAGapOrAMissingSample() {
        // An odd lag has every sample counted.
        Bench bench = new Bench("monitor.baseline", "16000", "monitor.lag", "41");
        double[] samples = sine(1, 4000, 40.3, 0);
        samples[2000] = Double.POSITIVE_INFINITY;
        for (int burst = 0; burst < 5; burst++) {
            bench.feed(samples).pause(7);
        }

        // Each run of 2,000 loses two delays of vectors and a lag more of transitions: 8 runs, and the start of a
        // ninth.
        ChannelStatus.Counts counts = bench.monitor.status().pictures().baseline();
        int vectors = Arrays.stream(counts.occupation()).sum();
        int transitions =
                Arrays.stream(counts.transitions()).mapToInt(t -> t[2]).sum();
        assertThat(vectors).isEqualTo(16_000 - 7 - 8 * 20);
        assertThat(transitions).isEqualTo(vectors - 8 * 10);
        assertThat(bench.monitor.status().missing()).isEqualTo(5);
    }

    @ParameterizedTest
    @ValueSource(doubles = {5, 8, 12.5, 20, 20.0005, 40, 50, 100})
    void aCycleLockedToTheSampleClockStaysQuietAtAnyPhaseAndIsStillWatched(double period) {
        Bench bench = new Bench();
        for (int burst = 0; burst < 8; burst++) {
            bench.feed(locked(period)).pause(10);
        }
        assertThat(bench.alerts()).isEmpty();

        assertThat(bench.feed(locked(period / 1.05)).alerts()).containsExactly("regime_change raised");
    }

    @Test
    void aPureToneWhosePeaksFallBetweenSamplesIsLearnt() {
        double[] samples = new double[30_000];
        Arrays.setAll(samples, i -> Math.sin(2 * Math.PI * i / 50));

        assertThat(new Bench().feed(samples).monitor.status().state()).isEqualTo(ChannelStatus.State.WATCHING);
    }

    private double[] locked(double period) {
        double phase = random.nextDouble();
        double[] samples = new double[50_000];
        Arrays.setAll(samples, i -> Math.sin(2 * Math.PI * (i / period + phase)) + 0.005 * random.nextGaussian());
        return samples;
    }

    @Test
    void rareSpikesAndMissingSamplesNeitherAlertNorBlind() {
        double[] samples = join(breathing(1, 300_000), faster(2, 8000));
        for (int i = 0; i < samples.length; i += 1 + random.nextInt(2000)) {
            samples[i] = random.nextBoolean() ? Double.NaN : 1e4 * random.nextGaussian();
        }
        Bench bench = new Bench().feed(samples);

        assertThat(bench.alerts()).isEqualTo(RAISED);
        assertThat(bench.firstAlertSample()).isGreaterThan(300_000);
    }

    @Test
    void runsTooShortForASpectrumAreStillWatched() {
        double[] samples = join(sine(1, 30_000, 8.3, 0), map(sine(2, 5000, 8.3, 0), x -> 1.8 * x));
        for (int i = 0; i < samples.length; i += 50) {
            samples[i] = Double.NaN;
        }
        assertThat(new Bench().feed(samples).alerts()).isEqualTo(RAISED);
    }

    @Test
    void whiteNoiseIsWatchedToo() {
        Bench bench = new Bench().feed(white(1, 300_000));
        assertThat(bench.all(Event.Baseline.class).get(0).frequency()).isZero();
        assertThat(bench.alerts()).isEmpty();

        assertThat(bench.feed(map(white(2, 20_000), x -> 1.5 * x)).alerts()).isEqualTo(RAISED);
    }

    @Test
    void aStuckSensorIsAFlatlineAndNoRegimeChange() {
        Bench bench = new Bench().feed(join(breathing(1, 40_000), constant(99, 50_000), breathing(2, 50_000)));

        assertThat(bench.alerts()).containsExactly("flatline raised", "flatline cleared");
        assertThat(bench.firstAlertSample()).isBetween(40_000L, 41_000L);
    }

    @Test
    void aConstantSignalIsWaitedOutAndNotLearnt() {
        Bench bench = new Bench().feed(constant(1, 50_000));
        assertThat(bench.monitor.status().message()).contains("constant");

        bench.feed(breathing(1, 60_000));
        assertThat(bench.alerts()).containsExactly("flatline raised", "flatline cleared");
        assertThat(bench.all(Event.Baseline.class).get(0).steady()).isTrue();
    }

    @Test
    void clippingIsToldFromARegimeChange() {
        Bench bench = new Bench()
                .feed(join(breathing(1, 40_000), map(breathing(2, 60_000), x -> Math.min(6, x)), breathing(3, 40_000)));

        assertThat(bench.alerts()).containsExactly("clipping raised", "clipping cleared");
        assertThat(bench.firstAlert().message()).contains("at 6 A");
    }

    @Test
    void anOnsetThatRunsIntoTheRailIsBoth() {
        Bench bench = new Bench().feed(join(quiet(1, 40_000), map(breathing(2, 20_000), x -> Math.min(7, x))));

        assertThat(bench.alerts()).containsExactlyInAnyOrder("regime_change raised", "clipping raised");
    }

    @Test
    void silenceIsMeasuredAgainstTheChannelsOwnPauses() {
        Bench bench = new Bench();
        for (int burst = 0; burst < 4; burst++) {
            bench.feed(breathing(burst, 4000)).pause(60_000_000);
        }
        bench.monitor.report(FeedReport.idle(Duration.ofSeconds(200)), bench);
        assertThat(bench.alerts()).isEmpty();

        bench.monitor.report(FeedReport.idle(Duration.ofSeconds(301)), bench);
        bench.monitor.report(FeedReport.idle(Duration.ofSeconds(302)), bench);
        assertThat(bench.monitor.status().state()).isEqualTo(ChannelStatus.State.ALERTING);
        assertThat(bench.feed(breathing(9, 100)).alerts()).containsExactly("silence raised", "silence cleared");
    }

    @Test
    void theStatusSaysWhenGapsLeaveTooFewSamples() {
        double[] broken = breathing(2, 60_000);
        for (int i = 0; i < broken.length; i += 3) {
            broken[i] = Double.NaN;
        }
        Bench watching = new Bench().feed(breathing(1, 30_000)).feed(broken);

        assertThat(watching.alerts()).isEmpty();
        assertThat(watching.monitor.status().state()).isEqualTo(ChannelStatus.State.TOO_FEW_SAMPLES);
        assertThat(new Bench().feed(broken).monitor.status().state()).isEqualTo(ChannelStatus.State.TOO_FEW_SAMPLES);
    }

    @Test
    void aNewSampleRateGetsABaselineOfItsOwn() {
        Bench bench = new Bench().feed(breathing(1, 30_000));
        bench.rate = 5e5;
        bench.feed(thruster(2, 40_000, 0.14, 2));

        assertThat(bench.alerts()).isEmpty();
        assertThat(bench.all(Event.Regime.class).get(0).message()).contains("500 kHz");
        assertThat(bench.all(Event.Baseline.class).get(1).frequency()).isCloseTo(19_600, withinPercentage(1));
    }

    @Test
    void aNewSampleRateDuringAnAlertDoesNotMakeTheFaultNormal() {
        Bench bench = new Bench().feed(breathing(1, 30_000)).feed(faster(2, 10_000));
        bench.rate = 5e5;
        bench.feed(thruster(3, 40_000, 0.14, 2.16));

        assertThat(bench.alerts()).isEqualTo(RAISED);
        assertThat(bench.all(Event.Baseline.class)).hasSize(1);
        assertThat(bench.monitor.status().message()).contains("sampling changed");
    }

    @Test
    void aSlowSensorsRateIsLearntFromJitteryTimes() {
        Bench bench = new Bench("monitor.baseline", "1h");
        double[] samples = join(sine(1, 9000, 20, 0), sine(2, 2000, 17, 0));
        for (int i = 0; i < samples.length; i++) {
            long time = i * 500_000_000L + random.nextLong(50_000_000);
            bench.send(Block.of(time, Block.UNKNOWN_RATE, Block.NO_INDEX, samples[i]));
        }

        assertThat(bench.events.get(0).sample()).isCloseTo(7200, withinPercentage(1));
        assertThat(bench.all(Event.Baseline.class).get(0).frequency()).isCloseTo(0.1, withinPercentage(1));
        assertThat(bench.alerts()).isEqualTo(RAISED);
        assertThat(bench.monitor.status().gaps()).isZero();
    }

    @Test
    void repeatedOverlappingAndLateBlocksAreDroppedAndCounted() {
        Bench bench = new Bench();
        double[] samples = breathing(1, 400);
        for (int from : new int[] {0, 0, 100, 150, 300, 250}) {
            bench.send(Block.of(from * 1000L, 1e6, from, Arrays.copyOfRange(samples, from, from + 100)));
        }

        assertThat(bench.monitor.status())
                .extracting("sample", "repeats", "gaps")
                .containsExactly(350L, 250L, 1L);
    }

    @Test
    void anIndexThatGoesBackWhileTimeMovesOnIsARestartedProducer() {
        Bench bench = new Bench().feed(breathing(1, 10_000));
        bench.index = 0;
        bench.feed(breathing(2, 5000));

        assertThat(bench.monitor.status())
                .extracting("sample", "repeats", "gaps")
                .containsExactly(15_000L, 0L, 1L);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void withoutAnIndexAJitteryClockCostsNoSample(boolean stated) {
        Bench bench = new Bench();
        double[] samples = sine(1, 30_000, 40, 0);
        for (int from = 0; from < samples.length; from += 10) {
            long time = from * 1_000_000L + random.nextLong(8_000_000);
            double[][] values = {Arrays.copyOfRange(samples, from, from + 10)};
            bench.send(new Block(time, 1000, Block.NO_INDEX, Block.UNNAMED, values, null, null, stated));
        }

        assertThat(bench.monitor.status().sample()).isEqualTo(30_000);
        assertThat(bench.monitor.status().state()).isEqualTo(ChannelStatus.State.WATCHING);
    }

    @Test
    void withoutAnIndexOnlyABlockWithTheSameStatedTimeIsARepeat() {
        double[][] values = {{1, 2, 3}};
        Block stated = new Block(0, 10, Block.NO_INDEX, Block.UNNAMED, values, null, null, true);
        Block stamped = new Block(0, 10, Block.NO_INDEX, Block.UNNAMED, values, null, null, false);

        assertThat(new Bench().send(stated).send(stated).monitor.status().sample())
                .isEqualTo(3);
        assertThat(new Bench().send(stamped).send(stamped).monitor.status().sample())
                .isEqualTo(6);
    }

    @Test
    void aBadBlockChangesNothing() {
        Bench bench = new Bench().feed(breathing(1, 1000));
        bench.storedBytes();
        byte[] head = bench.store.get(StateCodec.HEAD);

        assertThatThrownBy(() -> bench.send(Block.of(0, Block.UNKNOWN_RATE, 1000, 1, 2)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("needs a rate");
        bench.storedBytes();
        assertThat(bench.store.get(StateCodec.HEAD)).isEqualTo(head);
    }
}
