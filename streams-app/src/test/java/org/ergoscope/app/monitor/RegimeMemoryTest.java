package org.ergoscope.app.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.ergoscope.app.monitor.Signals.breathing;
import static org.ergoscope.app.monitor.Signals.faster;
import static org.ergoscope.app.monitor.Signals.quiet;
import static org.ergoscope.app.monitor.Signals.sine;
import static org.ergoscope.app.monitor.Signals.thruster;

import org.ergoscope.app.event.ChannelStatus;
import org.ergoscope.app.event.Event;
import org.ergoscope.app.event.FitRequest;
import org.ergoscope.app.input.Command;
import org.ergoscope.app.input.InputException;
import org.ergoscope.app.monitor.regimes.OperatingPoint;
import org.ergoscope.app.monitor.regimes.RegimeLibrary;
import org.ergoscope.app.monitor.saved.LibraryFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RegimeMemoryTest {
    private static final String RAISED = "regime_change raised";
    private static final String CLEARED = "regime_change cleared";
    private static final int STAY = 60_000;

    @ParameterizedTest
    @CsvSource({"0.10, 0.14, 1", "0.14, 0.10, 1", "0.14, 0.14, 1.05", "0.14, 0.16, 1"})
    void onceAcceptedARegimeIsNamedAndRaisesNoAlarm(double a, double b, double speed) {
        Bench bench = new Bench();
        for (int visit = 0; visit < 2; visit++) {
            bench.feed(thruster(visit, STAY, a, 1)).feed(thruster(visit + 10, STAY, b, speed));
        }
        assertThat(bench.alerts()).containsExactly(RAISED, CLEARED, RAISED);

        bench.command(new Command.Accept("B"));
        assertThat(bench.monitor.status().regime()).isEqualTo("B");
        bench.feed(thruster(20, STAY, a, 1)).feed(thruster(21, STAY, b, speed));

        assertThat(bench.alerts()).containsExactly(RAISED, CLEARED, RAISED, CLEARED);
        assertThat(bench.all(Event.Regime.class)).extracting(Event.Regime::name).containsExactly("baseline", "B");
        assertThat(bench.monitor.status().regimes()).containsExactly("baseline", "B");
    }

    @Test
    void aThirdRegimeStillAlertsAndAKnownOneClearsIt() {
        Bench bench = new Bench().feed(quiet(1, STAY)).feed(breathing(2, STAY)).command(new Command.Accept("B"));
        bench.feed(breathing(3, STAY)).feed(faster(4, STAY)).feed(quiet(5, STAY));

        assertThat(bench.alerts()).containsExactly(RAISED, CLEARED, RAISED, CLEARED);
        assertThat(bench.all(Event.Alert.class))
                .extracting(Event.Alert::regime)
                .containsExactly("baseline", "B", "B", "baseline");
    }

    @Test
    void anEarlyAcceptWaitsForEnoughSignal() {
        Bench bench = new Bench().feed(breathing(1, STAY)).feed(faster(2, 5000)).command(new Command.Accept(""));
        assertThat(bench.alerts()).containsExactly(RAISED);

        bench.feed(faster(3, 30_000));
        assertThat(bench.alerts()).containsExactly(RAISED, CLEARED);
        assertThat(bench.monitor.status().regime()).isEqualTo("regime-2");
    }

    @Test
    void acceptingAKnownRegimeNamesIt() {
        Bench bench = new Bench().feed(breathing(1, STAY)).command(new Command.Accept("nominal"));

        assertThat(bench.monitor.status().regimes()).containsExactly("nominal");
        assertThat(bench.library).contains("nominal");
    }

    @Test
    void relearningStartsAfresh() {
        Bench bench =
                new Bench().feed(breathing(1, STAY)).feed(faster(2, 10_000)).command(new Command.Relearn());
        assertThat(bench.monitor.status().state()).isEqualTo(ChannelStatus.State.LEARNING);

        bench.feed(faster(3, STAY)).feed(breathing(4, 10_000));
        assertThat(bench.alerts()).containsExactly(RAISED, CLEARED, RAISED);
    }

    @Test
    void eachSetpointHasItsOwnBaseline() {
        Bench bench = new Bench();
        for (int visit = 0; visit < 4; visit++) {
            bench.setpoint = visit % 2 == 0 ? "300 V" : "400 V";
            bench.feed(visit % 2 == 0 ? quiet(visit, STAY) : breathing(visit, STAY));
        }
        assertThat(bench.alerts()).isEmpty();
        assertThat(bench.all(Event.Baseline.class))
                .extracting(Event.Baseline::setpoint)
                .containsExactly("300 V", "400 V");

        assertThat(bench.feed(quiet(9, 20_000)).alerts()).containsExactly(RAISED);
    }

    @Test
    void memoryStaysBoundedHoweverManySetpointsAndRegimesCome() {
        Bench bench = new Bench("monitor.baseline", "2048", "monitor.cells", "8");
        for (int point = 0; point < RegimeLibrary.MOST_POINTS + 10; point++) {
            bench.setpoint = "point " + point;
            bench.feed(sine(point, 4000, 10, 0));
        }
        assertThat(LibraryFile.read(bench.library).points()).hasSize(RegimeLibrary.MOST_POINTS);

        for (int regime = 1; regime < OperatingPoint.MOST_REGIMES; regime++) {
            bench.feed(sine(regime, 8000, 10 + regime, 0)).command(new Command.Accept("r" + regime));
        }
        bench.feed(sine(0, 8000, 25, 0));
        assertThatThrownBy(() -> bench.command(new Command.Accept("one too many")))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("8 known regimes");
    }

    @Test
    void importedBaselinesWatchFromTheFirstSampleAndGetAModel() {
        String export = new Bench().feed(breathing(1, STAY)).library;
        Bench next = new Bench().command(new Command.Import(export)).feed(breathing(2, STAY));

        assertThat(next.all(Event.Baseline.class)).isEmpty();
        assertThat(next.alerts()).isEmpty();
        assertThat(next.requests).extracting(FitRequest::cause).containsExactly(FitRequest.Cause.BASELINE);
        assertThat(new Bench()
                        .command(new Command.Import(export))
                        .feed(faster(3, 5000))
                        .alerts())
                .containsExactly(RAISED);
    }

    @Test
    void aBrokenImportIsRefusedAndChangesNothing() {
        Bench bench = new Bench().feed(breathing(1, STAY));
        String export = bench.library;
        int inside = export.indexOf("\"baseline\" : \"") + 200;
        String flipped =
                export.substring(0, inside) + (export.charAt(inside) == 'A' ? 'B' : 'A') + export.substring(inside + 1);

        assertThatThrownBy(() -> bench.command(new Command.Import(flipped))).hasMessageContaining("checksum");
        assertThatThrownBy(
                        () -> bench.command(new Command.Import(export.replace("\"version\" : 2", "\"version\" : 3"))))
                .hasMessageContaining("format version 3");
        for (int cut = 0; cut < export.length(); cut += 97) {
            Command broken = new Command.Import(export.substring(0, cut));
            assertThatThrownBy(() -> bench.command(broken)).isInstanceOf(InputException.class);
        }
        assertThat(bench.monitor.status().state()).isEqualTo(ChannelStatus.State.WATCHING);
    }
}
