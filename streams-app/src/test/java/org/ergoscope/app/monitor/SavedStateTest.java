package org.ergoscope.app.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ergoscope.app.monitor.Signals.breathing;
import static org.ergoscope.app.monitor.Signals.constant;
import static org.ergoscope.app.monitor.Signals.faster;
import static org.ergoscope.app.monitor.Signals.map;
import static org.ergoscope.app.monitor.Signals.quiet;
import static org.ergoscope.app.monitor.Signals.sine;

import java.util.Arrays;
import java.util.List;
import org.ergoscope.app.event.ChannelStatus;
import org.ergoscope.app.event.Event;
import org.ergoscope.app.input.Command;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SavedStateTest {
    private static final List<String> UNDISTURBED = story(new Bench()).output();

    /** Visits every state that a monitor has. */
    private static Bench story(Bench bench) {
        double[] holed = breathing(1, 40_000);
        Arrays.fill(holed, 9000, 9100, Double.NaN);
        holed[33_333] = Double.NaN;
        bench.feed(constant(1, 5000)).feed(holed).pause(1000).feed(faster(2, 30_000));
        bench.command(new Command.Accept("fast")).feed(breathing(3, 12_000)).feed(quiet(4, 12_000));
        bench.feed(constant(2, 3000))
                .feed(map(faster(5, 8000), x -> Math.min(6, x)))
                .feed(faster(6, 20_000));
        bench.setpoint = "slow";
        return bench.feed(sine(7, 110_000, 200, 0)).feed(sine(8, 20_000, 180, 0));
    }

    @ParameterizedTest
    @CsvSource({"1, false", "37, false", "1000000, false", "997, true"})
    void neitherBlockSizeNorRestartsChangeTheOutput(int blockSize, boolean restarting) {
        Bench bench = new Bench();
        bench.blockSize = blockSize;
        bench.restarts = () -> restarting;

        assertThat(story(bench).output()).isEqualTo(UNDISTURBED);
        assertThat(bench.alerts()).contains("regime_change cleared", "flatline cleared", "clipping cleared");
    }

    @Test
    void aLongBaselineIsLearntInBoundedStateFromAllOfItsLength() {
        Bench bench = new Bench("monitor.baseline", "1500000");
        bench.blockSize = 100_000;
        bench.restarts = () -> true;
        bench.feed(sine(1, 700_000, 20, 0)).feed(map(sine(2, 700_000, 20, 0), x -> x + 1));
        assertThat(bench.storedBytes()).isLessThan(1_100_000);

        Event.Baseline baseline = bench.feed(map(sine(3, 100_000, 20, 0), x -> x + 1))
                .all(Event.Baseline.class)
                .get(0);
        assertThat(baseline.summary().mean()).isBetween(0.45, 0.6);
        assertThat(baseline.steady()).isFalse();
        assertThat(baseline.provisional()).isTrue();
    }

    @Test
    void stateDoesNotGrowWithTime() {
        Bench bench = new Bench("refit.enabled", "false").feed(breathing(1, 100_000));
        int early = bench.storedBytes();

        for (int round = 0; round < 5; round++) {
            bench.feed(faster(round, 50_000))
                    .restart()
                    .feed(breathing(round, 100_000))
                    .restart();
        }
        assertThat(bench.storedBytes()).isLessThan(2 * early);
    }

    @Test
    void otherEmbeddingSettingsRelearnAndSaySo() {
        Bench bench = new Bench().feed(breathing(1, 30_000)).feed(faster(2, 10_000));
        bench.restartWith("monitor.cells", "16").restart().feed(faster(3, 30_000));

        assertThat(bench.all(Event.Regime.class).get(0).message()).contains("embedding settings changed");
        assertThat(bench.alerts()).containsExactly("regime_change raised", "regime_change cleared");
        assertThat(bench.all(Event.Baseline.class))
                .extracting(Event.Baseline::cells)
                .containsExactly(32, 16);
    }

    @Test
    void anotherSensitivityKeepsTheBaseline() {
        Bench bench = new Bench().feed(breathing(1, 30_000)).restartWith("monitor.sensitivity", "0.5");

        assertThat(bench.feed(breathing(2, 100)).monitor.status().state()).isEqualTo(ChannelStatus.State.WATCHING);
    }
}
