package org.ergoscope.app.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.ergoscope.app.monitor.Signals.breathing;
import static org.ergoscope.app.monitor.Signals.constant;
import static org.ergoscope.app.monitor.Signals.faster;
import static org.ergoscope.app.monitor.Signals.join;
import static org.ergoscope.app.monitor.Signals.line;
import static org.ergoscope.app.monitor.Signals.map;
import static org.ergoscope.app.monitor.Signals.series;
import static org.ergoscope.app.monitor.Signals.sine;
import static org.ergoscope.app.monitor.Signals.white;

import java.time.Duration;
import java.util.List;
import java.util.SplittableRandom;
import org.ergoscope.app.event.ChannelStatus;
import org.ergoscope.app.event.Event;
import org.ergoscope.app.input.Command;
import org.ergoscope.app.monitor.intake.FeedReport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A firing's life: off, ignition, warm-up, shutdown and relight. Blocks of 2,000 samples come once a second. */
class FiringTest {
    private final SplittableRandom random = new SplittableRandom(1);

    private Bench off(Bench bench, int seconds) {
        for (int second = 0; second < seconds; second++) {
            bench.feed(map(white(random.nextLong(), 2000), x -> 0.02 * x)).pause(998_000);
        }
        return bench;
    }

    /** Its frequency rises by 10 % and its mean falls by 5 %, mostly in the first minutes. */
    private Bench warmUp(Bench bench, int seconds, double amplitude) {
        for (int second = 0; second < seconds; second++) {
            double warm = 1 - Math.exp(-second / 90.0);
            bench.feed(map(
                            sine(random.nextLong(), 2000, 20.3 / (1 + 0.1 * warm), 0),
                            x -> 4 * (1 - 0.05 * warm) + amplitude * x))
                    .pause(998_000);
        }
        return bench;
    }

    @Test
    void aDayGivesOneStoppedAndLearnsTheWarmThruster() {
        Bench bench = warmUp(off(new Bench(), 10), 60, 1);
        assertThat(bench.status().state()).isEqualTo(ChannelStatus.State.SETTLING);
        bench = warmUp(off(new Bench(), 10), 800, 1);
        Event.Baseline last = bench.all(Event.Baseline.class).get(2);
        assertThat(last.provisional()).isFalse();
        assertThat(last.summary().mean()).isCloseTo(3.8, within(0.01));
        assertThat(bench.status().state()).isEqualTo(ChannelStatus.State.WATCHING);

        warmUp(off(bench, 10).pause(40_000_000_000L), 800, 1);

        assertThat(bench.alerts()).containsExactly("stopped raised", "stopped cleared");
        assertThat(bench.all(Event.Baseline.class)).hasSize(3);
        assertThat(bench.status().state()).isEqualTo(ChannelStatus.State.WATCHING);
    }

    @Test
    void aShutdownThatWasAnnouncedRaisesNothing() {
        Bench paused = off(warmUp(new Bench(), 20, 1).command(new Command.Pause()), 5);
        paused.monitor.report(FeedReport.idle(Duration.ofHours(9)), paused);
        assertThat(paused.status().state()).isEqualTo(ChannelStatus.State.PAUSED);
        Bench labelled = off(warmUp(new Bench(), 20, 1).labelled("off"), 5);
        assertThat(labelled.status().state()).isEqualTo(ChannelStatus.State.OFF);

        for (Bench bench : List.of(paused.command(new Command.Resume()), labelled.labelled(null))) {
            assertThat(warmUp(off(bench, 5), 30, 1).alerts()).isEmpty();
            assertThat(bench.status().state()).isEqualTo(ChannelStatus.State.SETTLING);
        }
    }

    @Test
    void aPauseOverANightWithNoSamplesEndsInAWarmUp() {
        Bench bench = new Bench()
                .feed(map(sine(1, 30_000, 20.3 / 1.1, 0), x -> 3.8 + x))
                .command(new Command.Pause())
                .pause(40_000_000_000L)
                .command(new Command.Resume());

        assertThat(warmUp(bench, 30, 1).alerts()).isEmpty();
        assertThat(bench.status().state()).isEqualTo(ChannelStatus.State.SETTLING);
    }

    @Test
    void aRelightIntoAnotherRegimeAlerts() {
        Bench bench = warmUp(off(warmUp(new Bench(), 20, 1), 5), 20, 3);

        assertThat(bench.alerts()).containsExactly("stopped raised", "stopped cleared", "regime_change raised");
    }

    @Test
    void anAlertStandsThroughAShutdown() {
        Bench bench = off(warmUp(warmUp(new Bench(), 10, 1), 10, 3), 5);

        assertThat(bench.alerts()).containsExactly("regime_change raised", "stopped raised");
        assertThat(warmUp(bench, 20, 1).status().alerts()).isEmpty();
    }

    @Test
    void aChangeDuringAPauseIsFoundAfterIt() {
        Bench bench = new Bench()
                .feed(breathing(1, 60_000))
                .command(new Command.Pause())
                .feed(faster(2, 60_000));
        assertThat(bench.alerts()).isEmpty();

        assertThat(bench.command(new Command.Resume()).feed(faster(3, 8000)).alerts())
                .containsExactly("regime_change raised");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3000, 60_000})
    void neitherAGradualIgnitionNorAGradualShutdownIsAChangeOfRegime(int ramp) {
        double[] current = breathing(1, 500_000);
        double[] noise = white(2, current.length);
        Bench bench = new Bench()
                .feed(series(
                        current.length,
                        i -> 0.02 * noise[i]
                                + current[i] * line(i, 20_000, 0, 20_000 + ramp, 1, 400_000, 1, 400_000 + ramp, 0)));

        assertThat(bench.alerts()).containsExactly("stopped raised");
        assertThat(bench.status().baseline().mean()).isCloseTo(4.5, within(0.2));
    }

    @Test
    void aSettingTellsOffWhereTheLevelCannot() {
        double[] samples =
                join(map(white(1, 9000), x -> 0.01 * x), sine(2, 30_000, 20, 0), map(white(3, 9000), x -> 0.01 * x));
        Bench bench = new Bench("monitor.off-below", "0.1").feed(samples);

        assertThat(bench.alerts()).containsExactly("stopped raised");
        assertThat(bench.all(Event.Baseline.class))
                .singleElement()
                .satisfies(baseline -> assertThat(baseline.summary().rms()).isCloseTo(0.707, within(0.01)));
    }

    @Test
    void exactZerosBeforeIgnitionAreOffButASensorThatDiesAtZeroIsStuck() {
        Bench bench = new Bench().feed(constant(0, 20_000));
        assertThat(bench.status().state()).isEqualTo(ChannelStatus.State.OFF);

        assertThat(bench.feed(breathing(1, 60_000)).feed(constant(0, 20_000)).alerts())
                .containsExactly("flatline raised");
    }
}
