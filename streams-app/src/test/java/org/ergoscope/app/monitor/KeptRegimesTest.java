package org.ergoscope.app.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ergoscope.app.monitor.Signals.sine;

import java.util.Arrays;
import java.util.List;
import org.ergoscope.app.event.AlertKind;
import org.ergoscope.app.event.ChannelStatus;
import org.ergoscope.app.event.Event;
import org.ergoscope.app.input.Command;
import org.ergoscope.app.input.InputException;
import org.ergoscope.app.monitor.saved.LibraryFile;
import org.junit.jupiter.api.Test;

/** No setting, damage or command destroys regimes that it was not meant to. */
class KeptRegimesTest {
    private static Bench twoSetpoints() {
        return new Bench()
                .labelled("300 V")
                .feed(sine(1, 10_000, 16.3, 0))
                .labelled("400 V")
                .feed(sine(2, 10_000, 12.1, 0));
    }

    private static List<String> exported(Bench bench) {
        return LibraryFile.read(bench.library).points().stream()
                .map(point -> point.key().setpoint())
                .toList();
    }

    @Test
    void relearningTwiceForgetsThePresentSetpointOnly() {
        Bench bench = twoSetpoints().command(new Command.Relearn()).restart().command(new Command.Relearn());

        assertThat(exported(bench)).containsExactly("300 V");
        assertThat(bench.labelled("300 V").feed(sine(3, 100, 16.3, 0)).status().regime())
                .isEqualTo("baseline");
    }

    @Test
    void relearningAfterAnImportForgetsTheSetpointOfTheNextBlock() {
        Bench bench =
                new Bench().command(new Command.Import(twoSetpoints().library)).command(new Command.Relearn());
        assertThat(exported(bench)).containsExactly("300 V", "400 V");

        assertThat(bench.restart()
                        .labelled("300 V")
                        .feed(sine(3, 100, 16.3, 0))
                        .status()
                        .state())
                .isEqualTo(ChannelStatus.State.LEARNING);
        assertThat(exported(bench)).containsExactly("400 V");
    }

    @Test
    void relearningTheOnlySetpointLeavesItsExportUntilThereIsANewOne() {
        Bench bench = new Bench().feed(sine(1, 10_000, 16.3, 0)).command(new Command.Relearn());

        assertThat(bench.exports).hasSize(1);
        assertThat(bench.feed(sine(2, 10_000, 12.1, 0)).exports).hasSize(2);
    }

    @Test
    void changingASettingBackBringsItsRegimesBack() {
        Bench bench = twoSetpoints().restartWith("monitor.cells", "16").feed(sine(3, 10_000, 12.1, 0));
        assertThat(exported(bench)).containsExactly("300 V", "400 V", "400 V");

        bench.restartWith().feed(sine(4, 10_000, 12.1, 0));

        assertThat(bench.all(Event.Baseline.class))
                .extracting(Event.Baseline::cells)
                .containsExactly(32, 32, 16);
        assertThat(bench.status().pictures().centres()).hasNumberOfRows(32);
    }

    @Test
    void damageToAnyPartCostsNoRegimeOrIsLeftToTheExportedCopy() {
        Bench saved = twoSetpoints().feed(sine(3, 3000, 11, 0)).restart();
        int survived = 0;
        for (String part : saved.store.keySet()) {
            Bench bench = new Bench().labelled("400 V").pause(23_000);
            saved.store.forEach((name, bytes) ->
                    bench.store.put(name, name.equals(part) ? Arrays.copyOf(bytes, bytes.length / 2) : bytes));
            try {
                bench.open();
            } catch (InputException e) {
                assertThat(e).hasMessageContaining("saved regimes");
                continue;
            }
            survived++;
            bench.feed(sine(4, 9000, 11, 0)).restart().feed(sine(5, 100, 11, 0));

            assertThat(bench.all(Event.Regime.class))
                    .as(part)
                    .singleElement()
                    .extracting(Event.Regime::message)
                    .asString()
                    .contains("damaged");
            assertThat(bench.all(Event.Baseline.class)).isEmpty();
            assertThat(bench.status().alerts()).containsExactly(AlertKind.REGIME_CHANGE);
            assertThat(bench.alerts()).hasSize(part.equals("ledger") ? 1 : 0);
        }
        assertThat(survived).isGreaterThan(saved.store.size() / 2);
    }
}
