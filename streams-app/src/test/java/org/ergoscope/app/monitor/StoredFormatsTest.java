package org.ergoscope.app.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.ergoscope.app.monitor.Signals.breathing;
import static org.ergoscope.app.monitor.Signals.faster;
import static org.ergoscope.app.monitor.Signals.map;
import static org.ergoscope.app.monitor.Signals.sine;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.ergoscope.app.event.AlertKind;
import org.ergoscope.app.event.ChannelStatus;
import org.ergoscope.app.event.Event;
import org.ergoscope.app.input.Command;
import org.ergoscope.app.monitor.saved.NewerStateException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each release's state and exports open whole. The thruster's fixtures of version 1 were written by 74a256b. */
class StoredFormatsTest {
    /** The fixture knows the regimes "baseline" (period 40) and "fast" (36), and is alerting in a third (30). */
    @ParameterizedTest
    @ValueSource(strings = {"state-v1.zip", "state-v2.zip"})
    void stateWithSeveralRegimesOpensWholeAndGoesOn(String fixture) throws IOException {
        Bench bench = new Bench().labelled("300 V").openFixture(fixture);
        assertThat(bench.status())
                .extracting("sample", "state", "regime")
                .containsExactly(73_000L, ChannelStatus.State.ALERTING, "fast");

        bench.restart().feed(sine(1, 10_000, 40, 0)).feed(sine(2, 10_000, 36, 0));

        assertThat(bench.alerts()).containsExactly("regime_change cleared");
        assertThat(bench.all(Event.Regime.class)).extracting(Event.Regime::name).containsExactly("baseline", "fast");
    }

    @Test
    void aBaselineThatVersionOneWasLearningIsFinishedFromItsSamples() throws IOException {
        double[] all = breathing(1, 30_000);
        Bench bench =
                new Bench().openFixture("state-v1-learning.zip").feed(Arrays.copyOfRange(all, 12_000, all.length));

        assertThat(bench.all(Event.Baseline.class))
                .isEqualTo(new Bench().feed(all).all(Event.Baseline.class))
                .hasSize(1);
    }

    @Test
    void aWatchOfVersionOneGoesOnWithNothingRelearntAndSeesWhatIsNew() throws IOException {
        Bench bench = new Bench().openFixture("state-v1-watching.zip").feed(breathing(3, 200_000));
        assertThat(bench.events).isEmpty();
        assertThat(bench.store).doesNotContainKey("ledger");
        assertThat(bench.restart().store.keySet()).contains("ledger").noneMatch(name -> name.contains("."));

        assertThat(bench.feed(map(breathing(4, 6000), x -> x + 0.3))
                        .firstAlert()
                        .moved())
                .containsExactly("level");
    }

    @Test
    void anAlertOfVersionOneIsNotRaisedAgainAndClearsOnlyOnAReturn() throws IOException {
        Bench bench = new Bench().openFixture("state-v1-alerting.zip").feed(faster(3, 200_000));
        assertThat(bench.events).isEmpty();
        assertThat(bench.status().alerts()).containsExactly(AlertKind.REGIME_CHANGE);

        assertThat(bench.restart().feed(breathing(4, 40_000)).alerts()).containsExactly("regime_change cleared");
    }

    @ParameterizedTest
    @ValueSource(strings = {"baselines-v1.json", "baselines-v2.json"})
    void anExportImports(String fixture) throws IOException {
        Bench bench =
                imported(fixture).labelled("300 V").feed(sine(1, 10_000, 40, 0)).feed(sine(2, 10_000, 36, 0));

        assertThat(bench.status().regime()).isEqualTo("fast");
        assertThat(bench.feed(sine(3, 10_000, 30, 0)).alerts()).containsExactly("regime_change raised");
    }

    @Test
    void aThrustersExportOfVersionOneWatchesFromTheFirstSample() throws IOException {
        assertThat(imported("baselines-v1-thruster.json")
                        .feed(breathing(5, 200_000))
                        .alerts())
                .isEmpty();
        assertThat(imported("baselines-v1-thruster.json").feed(faster(5, 6000)).alerts())
                .containsExactly("regime_change raised");
    }

    @Test
    void newerStateIsRefused() {
        Bench bench = new Bench().feed(breathing(1, 30_000)).restart();
        bench.store.values().forEach(part -> part[0] = 3);

        assertThatThrownBy(bench::open).isInstanceOf(NewerStateException.class).hasMessageContaining("version 3");
    }

    private static Bench imported(String fixture) throws IOException {
        try (InputStream in = Bench.class.getResourceAsStream(fixture)) {
            return new Bench().command(new Command.Import(new String(in.readAllBytes(), StandardCharsets.UTF_8)));
        }
    }
}
