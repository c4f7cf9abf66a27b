package org.ergoscope.app.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.ergoscope.app.monitor.Signals.breathing;
import static org.ergoscope.app.monitor.Signals.faster;
import static org.ergoscope.app.monitor.Signals.join;
import static org.ergoscope.app.monitor.Signals.map;
import static org.ergoscope.app.monitor.Signals.quiet;
import static org.ergoscope.app.monitor.Signals.reversed;
import static org.ergoscope.app.monitor.Signals.sine;
import static org.ergoscope.app.monitor.Signals.thruster;
import static org.ergoscope.app.monitor.Signals.white;

import java.util.Arrays;
import org.ergoscope.app.event.ChannelStatus;
import org.ergoscope.app.event.Event;
import org.ergoscope.app.event.FitRequest;
import org.ergoscope.numerics.systems.ExampleSystem;
import org.ergoscope.numerics.systems.Simulator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class DetectionTest {
    private static final int BEFORE = 60_000;
    private static final int HUNDRED_CYCLES = 5100;

    @Test
    void theBaselineFollowsFromTheCycle() {
        Event.Baseline baseline =
                new Bench().feed(breathing(1, 30_000)).all(Event.Baseline.class).get(0);

        assertThat(baseline.frequency()).isCloseTo(19_600, withinPercentage(1));
        assertThat(baseline.delay()).isEqualTo(12);
        assertThat(baseline.dimension()).isEqualTo(3);
        assertThat(baseline.window()).isEqualTo(32 * 51);
        assertThat(baseline.steady()).isTrue();
        assertThat(baseline.summary().rmsOverMean()).isCloseTo(0.66, within(0.05));
    }

    @Test
    void aSuddenOscillationOutOfWhiteNoiseIsGivenItsFrequency() {
        double[] swinging = map(sine(2, 2000, 61, 0), x -> 20 * x);

        Event.Alert alert = new Bench().feed(white(1, 10_240)).feed(swinging).firstAlert();

        assertThat(alert.after().frequency()).isCloseTo(1e6 / 61, withinPercentage(3));
        assertThat(alert.message()).contains("an oscillation began");
    }

    @Test
    void noiseThatGetsFasterAtTheSameRmsAlerts() {
        Simulator noise = ExampleSystem.COLOURED_NOISE.start(1);
        Bench bench = new Bench().feed(noise.sample(60_000));
        assertThat(bench.alerts()).isEmpty();

        noise.set(ExampleSystem.SPEED, 3);
        assertThat(bench.feed(noise.sample(20_000)).alerts()).containsExactly("regime_change raised");
    }

    @Test
    void everyChoiceCanBeSet() {
        Bench bench = new Bench(
                        "monitor.baseline",
                        "30ms",
                        "monitor.delay",
                        "9",
                        "monitor.dimension",
                        "4",
                        "monitor.window",
                        "2000",
                        "monitor.cells",
                        "20",
                        "monitor.lag",
                        "100")
                .feed(breathing(1, BEFORE))
                .feed(faster(2, 10_000));

        assertThat(bench.events.get(0).sample()).isEqualTo(30_000);
        assertThat(bench.all(Event.Baseline.class).get(0))
                .extracting("delay", "dimension", "window", "cells")
                .containsExactly(9, 4, 2000L, 20);
        assertThat(bench.monitor.status().pictures().lag()).isCloseTo(25e-6, within(1e-9));
        assertThat(bench.alerts()).containsExactly("regime_change raised");
    }

    @ParameterizedTest
    @EnumSource(names = {"THRUSTER", "VAN_DER_POL", "ROSSLER", "LORENZ_63", "COLOURED_NOISE"})
    void anUnchangedSystemRaisesNothing(ExampleSystem system) {
        double[] samples = new double[600_000];
        system.start(7).fill(samples);
        Bench bench = new Bench().feed(samples);

        assertThat(bench.monitor.status().state()).isEqualTo(ChannelStatus.State.WATCHING);
        assertThat(bench.alerts()).isEmpty();
    }

    @Test
    void anOnsetIsExplainedByItsAmplitude() {
        Event.Alert alert = alertWithin(HUNDRED_CYCLES, quiet(1, BEFORE), breathing(2, 20_000));

        assertThat(alert.moved()).startsWith("amplitude");
        assertThat(alert.before().rmsOverMean()).isCloseTo(0.07, within(0.015));
        assertThat(alert.after().rmsOverMean()).isCloseTo(0.66, within(0.25));
        assertThat(alert.message()).containsPattern("RMS amplitude rose from 0.\\d+ to [23].\\d+ A");
    }

    @Test
    void aFrequencyShiftIsExplainedWithBothFrequencies() {
        Event.Alert alert = alertWithin(HUNDRED_CYCLES, breathing(1, BEFORE), thruster(2, 20_000, 0.14, 1.05));

        assertThat(alert.moved()).containsExactly("frequency");
        assertThat(alert.after().frequency() / alert.before().frequency()).isCloseTo(1.05, within(0.015));
        assertThat(alert.message()).containsPattern("frequency rose from 19\\.\\d+ to 20\\.\\d+ kHz");
    }

    @Test
    void aTwoPerCentShiftIsFoundWithinAThousandCycles() {
        Bench bench = new Bench().feed(join(breathing(1, BEFORE), thruster(2, 51_000, 0.14, 0.98)));

        assertThat(bench.alerts()).containsExactly("regime_change raised");
        assertThat(bench.firstAlertSample()).isGreaterThan(BEFORE);
        assertThat(bench.firstAlert().moved()).contains("frequency");
    }

    @Test
    void timeReversalIsAChangeOfShape() {
        Event.Alert alert = alertWithin(HUNDRED_CYCLES, breathing(1, BEFORE), reversed(breathing(2, 20_000)));

        assertThat(alert.moved()).containsExactly("shape");
    }

    @Test
    void aStepInLevelHasThatWassersteinDistance() {
        Event.Alert alert = alertWithin(4000, sine(1, BEFORE, 40, 0), map(sine(2, 20_000, 40, 0), x -> x + 0.6));

        assertThat(alert.moved()).containsExactly("level");
        assertThat(alert.wasserstein()).isCloseTo(0.6, within(0.03));
    }

    @Test
    void addedNoiseIsNamed() {
        double[] noisy = sine(2, 20_000, 40, 0);
        double[] noise = white(3, noisy.length);
        Arrays.setAll(noisy, i -> noisy[i] + 0.25 * noise[i]);

        assertThat(alertWithin(4000, sine(1, BEFORE, 40, 0), noisy).moved()).startsWith("noise");
    }

    @Test
    void aChangeInThePhaseBetweenTwoObservablesIsSeen() {
        double[] voltage = join(sine(2, BEFORE, 40, 0.5), sine(3, 10_000, 40, 1.3));
        Bench bench = new Bench().feed(sine(1, voltage.length, 40, 0), voltage);

        assertThat(bench.alerts()).containsExactly("regime_change raised");
        assertThat(bench.firstAlertSample()).isBetween((long) BEFORE, BEFORE + 4000L);
        assertThat(bench.firstAlert().moved()).containsExactly("phase");
        assertThat(bench.firstAlert().observable()).isEqualTo("voltage");
    }

    @Test
    void aLastingFaultIsNeverLearntAndIsRaisedOnce() {
        Bench bench = new Bench().feed(breathing(1, 30_000)).feed(faster(2, 1_500_000));

        assertThat(bench.alerts()).containsExactly("regime_change raised");
        assertThat(bench.monitor.status().score()).isGreaterThan(1);
        assertThat(bench.monitor.status().state()).isEqualTo(ChannelStatus.State.ALERTING);
    }

    @Test
    void aChangeAtTheEdgeOfWhatAShortWindowSeesDoesNotFlap() {
        Bench bench = new Bench().feed(breathing(1, 30_000)).feed(thruster(2, 2_000_000, 0.14, 1.021));

        assertThat(bench.alerts()).containsExactly("regime_change raised");
    }

    @Test
    void sensitivityHalvesOrDoublesTheChangeThatAlerts() {
        double[] slight = join(sine(1, 30_000, 40, 0), sine(2, 60_000, 40 / 1.009, 0));
        double[] plain = join(sine(1, 30_000, 40, 0), sine(2, 60_000, 40 / 1.018, 0));

        assertThat(new Bench().feed(slight).alerts()).isEmpty();
        assertThat(new Bench("monitor.sensitivity", "2").feed(slight).alerts()).hasSize(1);
        assertThat(new Bench().feed(plain).alerts()).hasSize(1);
        assertThat(new Bench("monitor.sensitivity", "0.5").feed(plain).alerts()).isEmpty();
    }

    @Test
    void aBaselineThatWasChangingSaysSo() {
        double[] growing = sine(1, 20_000, 40, 0);
        Arrays.setAll(growing, i -> growing[i] * (1 + i / 16_000.0));
        double[] jumping = join(breathing(1, 10_000), faster(2, 15_000));

        for (double[] samples : new double[][] {growing, jumping}) {
            Bench bench = new Bench("monitor.baseline", "20000").feed(samples);
            assertThat(bench.all(Event.Baseline.class).get(0).steady()).isFalse();
            assertThat(bench.monitor.status().message()).contains("was changing");
        }
    }

    @Test
    void fitsAreAskedForAtTheBaselineAfterAChangeAndPeriodically() {
        Bench bench = new Bench("refit.interval", "100000")
                .feed(breathing(1, 130_000))
                .feed(faster(2, 40_000));

        assertThat(bench.requests)
                .extracting(FitRequest::cause)
                .containsExactly(FitRequest.Cause.BASELINE, FitRequest.Cause.PERIODIC, FitRequest.Cause.CHANGE);
        FitRequest change = bench.requests.get(2);
        assertThat(change.sample() - change.values()[0].length).isGreaterThan(130_000);
        assertThat(change.delay()).isEqualTo(bench.requests.get(0).delay());
        assertThat(new Bench("refit.enabled", "false").feed(breathing(1, 30_000)).requests)
                .isEmpty();
    }

    /** Also checks that the estimated onset is within 16 cycles of the true one. */
    private static Event.Alert alertWithin(int samples, double[] before, double[] after) {
        Bench bench = new Bench().feed(join(before, after));
        assertThat(bench.alerts()).containsExactly("regime_change raised");
        assertThat(bench.firstAlertSample()).isBetween((long) before.length, (long) before.length + samples);
        assertThat(bench.firstAlert().onset()).isCloseTo(before.length, within(16 * 51L));
        return bench.firstAlert();
    }
}
