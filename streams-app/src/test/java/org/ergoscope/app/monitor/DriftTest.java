package org.ergoscope.app.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.ergoscope.app.monitor.Signals.breathing;
import static org.ergoscope.app.monitor.Signals.line;
import static org.ergoscope.app.monitor.Signals.map;
import static org.ergoscope.app.monitor.Signals.quiet;
import static org.ergoscope.app.monitor.Signals.rms;
import static org.ergoscope.app.monitor.Signals.series;
import static org.ergoscope.app.monitor.Signals.sine;
import static org.ergoscope.app.monitor.Signals.sweep;
import static org.ergoscope.app.monitor.Signals.white;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ergoscope.app.event.Event;
import org.ergoscope.app.event.Severity;
import org.ergoscope.app.input.Command;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Slow changes, and how an alert goes on speaking. */
class DriftTest {
    private static final int LONG = 1_500_000;

    @Test
    void wanderWithinTheTolerancesRaisesNothing() {
        double[] samples = sweep(1, LONG, 0.05, i -> (1 + 0.03 * Math.sin(i / 1e5)) / 20.3);

        assertThat(new Bench()
                        .feed(series(LONG, i -> (4 + samples[i]) * (1 + 0.03 * Math.sin(i / 1.3e5))))
                        .alerts())
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"8, 0.10", "3, 0.04"})
    void aFrequencyThatCreepsGivesOneDriftSoonAfterItsTolerance(int tolerance, double latest) {
        Bench bench = new Bench("drift.frequency", "" + tolerance)
                .feed(sweep(1, LONG, 0.05, i -> (1 + 1.8e-2 * tolerance * i / LONG) / 20.3));

        assertThat(bench.alerts()).containsExactly("drift raised");
        Event.Alert drift = bench.firstAlert();
        assertThat(drift.severity()).isEqualTo(Severity.WARNING);
        assertThat(drift.moved()).containsExactly("frequency");
        assertThat(drift.after().frequency() / drift.before().frequency() - 1).isBetween(tolerance / 100.0, latest);
        assertThat(bench.status().drift().get("frequency")).isCloseTo(1.8, within(0.1));
    }

    @Test
    void aDriftClearsWhenItIsUndoneOrAccepted() {
        double[] wave = sine(1, LONG, 20.3, 0);
        Bench undone = new Bench().feed(series(LONG, i -> wave[i] + line(i, 0, 4, LONG / 2.0, 4.6, 0.9 * LONG, 4)));
        Bench accepted = new Bench()
                .feed(series(LONG, i -> wave[i] + line(i, 0, 4, LONG / 2.0, 4.6)))
                .command(new Command.Accept("worn"));

        assertThat(undone.alerts()).containsExactly("drift raised", "drift cleared");
        assertThat(accepted.feed(map(sine(2, 100_000, 20.3, 0), x -> x + 4.6)).alerts())
                .containsExactly("drift raised", "drift cleared");
    }

    @Test
    void noBaselineOrToleranceHidesTwiceTheLargestRms() {
        double[] noise = white(1, LONG);
        Bench bench = new Bench("drift.amplitude", "1000", "monitor.sensitivity", "0.25", "monitor.baseline", "40000")
                .feed(series(
                        LONG,
                        i -> noise[i]
                                * (i < 40_000
                                        ? 0.55 + 0.45 * Math.sin(i / 1000.0)
                                        : line(i, 40_000, 0.55, LONG, 2.4))));

        assertThat(bench.alerts()).containsExactly("regime_change raised");
        assertThat(bench.firstAlert().after().rms()).isLessThan(2.35);
    }

    @Test
    void aSmallStepIsNotClearedByWanderThatPassesWhereItBegan() {
        Bench bench = new Bench()
                .feed(sweep(
                        1,
                        LONG,
                        0.05,
                        i -> line(i, 100_000, 1, 100_001, 1.04, 800_000, 1.04, 900_000, 1, 1_000_000, 1.04) / 20.3));

        assertThat(bench.alerts()).containsExactly("regime_change raised");
    }

    @Test
    void aStepBackClearsItEvenAfterWander() {
        Bench bench = new Bench()
                .feed(sweep(
                        1,
                        LONG,
                        0.05,
                        i -> line(i, 100_000, 1, 100_001, 1.06, 1_400_000, 1.04, 1_400_001, 0.98) / 20.3));

        assertThat(bench.alerts()).containsExactly("regime_change raised", "regime_change cleared");
    }

    @Test
    void anAlertTellsWhenThingsGetWorseAndTheNewRegimeIsRefitted() {
        Bench bench = new Bench()
                .feed(quiet(1, 60_000))
                .feed(map(quiet(2, 60_000), x -> x + 0.5))
                .feed(map(breathing(3, 60_000), x -> x + 0.5));

        assertThat(bench.alerts()).containsExactly("regime_change raised");
        Event.AlertUpdate update = bench.updates().get(0);
        assertThat(update.message()).startsWith("It is getting worse");
        assertThat(update.after().rms()).isGreaterThan(4 * update.before().rms());
        assertThat(bench.requests)
                .last()
                .satisfies(request -> assertThat(rms(request.values()[0])).isGreaterThan(2));
    }

    @Test
    void aSignalThatKeepsAlternatingGivesOneStandingAlertWithItsCount() {
        Bench bench = new Bench();
        for (int stay = 0; stay < 31; stay++) {
            bench.feed(sine(stay, 10_000, stay % 2 == 0 ? 20.3 : 18.1, 0));
        }

        assertThat(bench.alerts()).hasSize(5).last().isEqualTo("regime_change raised");
        assertThat(bench.updates()).extracting(Event.AlertUpdate::count).containsExactly(3L, 12L);
        assertThat(bench.status().message()).contains("keep alternating", "15 times");
        assertThat(bench.feed(sine(0, 100_000, 20.3, 0)).alerts()).hasSize(6);
    }

    @ParameterizedTest
    @ValueSource(doubles = {2e3, 110e3, 300e3})
    void aNewModeIsToldByItsOwnFrequencyAndSizeAndClearsWhenItGoes(double hertz) {
        double[] current = breathing(1, 300_000);
        Bench bench = new Bench()
                .feed(series(
                        current.length,
                        i -> current[i]
                                + (i >= 100_000 && i < 200_000 ? 0.4 * Math.sin(2e-6 * Math.PI * hertz * i) : 0)));

        assertThat(bench.alerts()).containsExactly("regime_change raised", "regime_change cleared");
        assertThat(bench.firstAlertSample()).isBetween(100_000L, 100_000L + 500 * 51);
        Matcher told = Pattern.compile("began at ([\\d.]+) kHz, with an RMS of ([\\d.]+) A")
                .matcher(bench.firstAlert().message());
        assertThat(told.find()).as(bench.told()).isTrue();
        assertThat(1e3 * Double.parseDouble(told.group(1))).isCloseTo(hertz, withinPercentage(3));
        assertThat(Double.parseDouble(told.group(2))).isCloseTo(0.4 / Math.sqrt(2), withinPercentage(15));
        assertThat(bench.updates()).isEmpty();
    }

    @Test
    void aSmallLineThatVanishesIsALostMode() {
        double[] current = breathing(1, 150_000);
        Bench bench = new Bench()
                .feed(series(
                        current.length,
                        i -> current[i] + (i < 100_000 ? 0.4 * Math.sin(2 * Math.PI * 0.25 * i + 1) : 0)));

        assertThat(bench.firstAlert().message()).contains("the oscillation at 250 kHz faded");
    }

    @Test
    void eachChannelMayHaveItsOwnSettings() {
        Bench bench = new Bench(
                        "channels.*/sig*.monitor.baseline",
                        "9000",
                        "channels.*.monitor.baseline",
                        "7000",
                        "channels.other/*.monitor.cells",
                        "8")
                .feed(sine(1, 10_000, 20.3, 0));

        assertThat(bench.all(Event.Baseline.class))
                .singleElement()
                .extracting("samples", "cells")
                .containsExactly(9000L, 32);
    }
}
