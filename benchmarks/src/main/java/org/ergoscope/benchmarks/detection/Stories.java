package org.ergoscope.benchmarks.detection;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.LongPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import org.ergoscope.app.event.AlertKind;
import org.ergoscope.app.input.Command;
import org.ergoscope.benchmarks.rig.Markdown;

/** The benchmark's part on slow drift, hopping and a whole day, on a wandering stand. It prints a Markdown table. */
final class Stories {
    private static final int RUNS = 20;

    /** The continuous drift takes a minute of samples, so it is run less often. */
    private static final int LONG_RUNS = 4;

    /** In seconds: the time constant of a warm-up, and the length of a night. */
    private static final double WARM_UP = 90;

    private static final int NIGHT = 12 * 3600;

    private final long seed;

    Stories(long seed) {
        this.seed = seed + 3000;
    }

    void run() {
        Markdown.header("Story", "Should give", "Runs that did");
        row(
                "Frequency +15 % over a minute",
                "One `drift`, before +10 %",
                LONG_RUNS,
                run -> drift(new Stand(run, StandChange.BREATHING, 0, false)) < 10);
        row(
                "The same in 8-bit bursts",
                "The same",
                RUNS,
                run -> drift(new Stand(run, StandChange.BREATHING, 0, true)) < 10);
        row(
                "The same, wandering",
                "The same",
                LONG_RUNS,
                run -> drift(new Stand(run, StandChange.BREATHING, 1, false)) < 10);
        double[] wandering = LongStream.range(0, RUNS)
                .mapToDouble(run -> drift(new Stand(seed + run, StandChange.BREATHING, 1, true)))
                .toArray();
        row("The same, wandering, in 8-bit bursts", "The same", RUNS, run -> wandering[(int) (run - seed)] < 10);
        row("The same runs", "One `drift`, at any time", RUNS, run -> Double.isFinite(wandering[(int) (run - seed)]));
        row(
                "Hopping between quiet and breathing every 50 ms for 10 s",
                "At most three alerts, the last standing",
                LONG_RUNS,
                run -> hops(run, StandChange.QUIET, 1));
        row(
                "Hopping between two frequencies 8 % apart, likewise",
                "The same", LONG_RUNS, run -> hops(run, StandChange.BREATHING, 1.08));
        for (double a : new double[] {StandChange.QUIET, StandChange.BREATHING}) {
            String day = "A day, " + (a == StandChange.QUIET ? "quiet" : "breathing");
            row(
                    day,
                    "One `stopped`",
                    RUNS,
                    run -> day(run, a, Shutdown.UNANNOUNCED, 0).equals(List.of(AlertKind.STOPPED)));
            row(
                    day + ", paused for the night",
                    "Nothing",
                    RUNS / 2,
                    run -> day(run, a, Shutdown.PAUSED, 0).isEmpty());
            row(
                    day + ", with the setpoint `off`",
                    "Nothing",
                    RUNS / 2,
                    run -> day(run, a, Shutdown.LABELLED, 0).isEmpty());
        }
        for (int firing : new int[] {1, 2}) {
            row(
                    "A day, with an onset in warm-up " + firing,
                    "One `regime_change`",
                    RUNS / 2,
                    run -> day(run, StandChange.QUIET, Shutdown.PAUSED, firing)
                            .equals(List.of(AlertKind.REGIME_CHANGE)));
        }
    }

    private void row(String story, String wanted, int runs, LongPredicate passes) {
        Markdown.row(
                story,
                wanted,
                LongStream.range(seed, seed + runs).filter(passes).count() + "/" + runs);
    }

    /** The per cent that the ramp had reached at its `drift`; infinite unless that was the only alert. */
    private static double drift(Stand stand) {
        Monitor monitor = new Monitor(0);
        double step = stand.bursts ? 1 : Oscilloscope.BURST / Monitor.RATE;
        for (long block = 0; block * step < 65; block++) {
            stand.speed = 1 + 0.15 * Math.max(0, block * step - 5) / 60;
            monitor.feed(
                    block * step, stand.digitised(stand.bursts ? stand.burst() : stand.run(Oscilloscope.BURST)), null);
        }
        return monitor.kinds().equals(List.of(AlertKind.DRIFT))
                ? 15 * (monitor.raised().get(0).time().toEpochMilli() / 1e3 - 5) / 60
                : Double.POSITIVE_INFINITY;
    }

    private static boolean hops(long seed, double a, double speed) {
        Stand stand = new Stand(seed, a, 1, false);
        Monitor monitor = new Monitor(0);
        for (int stay = 0; stay < 201; stay++) {
            stand.a = stay % 2 == 0 ? a : StandChange.BREATHING;
            stand.speed = stay % 2 == 0 ? 1 : speed;
            monitor.feed(0.05 * stay, stand.run(50_000), null);
        }
        return !monitor.kinds().isEmpty()
                && monitor.kinds().size() <= 3
                && monitor.status().alerts().contains(AlertKind.REGIME_CHANGE);
    }

    private enum Shutdown {
        UNANNOUNCED,
        PAUSED,
        LABELLED
    }

    /** Off, a firing with a throttle step, a night and a relight. {@code onset} is the firing that has one, or 0. */
    private static List<AlertKind> day(long seed, double a, Shutdown shutdown, int onset) {
        Stand stand = new Stand(seed, a, 1, true);
        Monitor monitor = new Monitor(0);
        SplittableRandom random = new SplittableRandom(seed);
        int second = off(monitor, stand, random, 0, "300 V");
        for (int firing = 1; firing <= 2; firing++) {
            for (int lit = 0; lit < (firing == 1 ? 900 : 600); lit++) {
                double warm = 1 - Math.exp(-lit / WARM_UP);
                boolean throttled = lit >= 700;
                stand.speed = (1 + 0.1 * warm) * (throttled ? 1.12 : 1);
                stand.level = (1 - 0.05 * warm) * (throttled ? 1.15 : 1);
                stand.a = firing == onset && lit >= 60 ? StandChange.BREATHING : a;
                monitor.feed(second++, stand.digitised(stand.burst()), throttled ? "400 V" : "300 V");
                if (firing == onset && lit == 61) {
                    return monitor.kinds();
                }
            }
            if (firing == 1) {
                if (shutdown == Shutdown.PAUSED) {
                    monitor.command(new Command.Pause());
                }
                second = off(monitor, stand, random, second, shutdown == Shutdown.LABELLED ? "off" : "400 V") + NIGHT;
                if (shutdown == Shutdown.PAUSED) {
                    monitor.command(new Command.Resume());
                }
                second = off(monitor, stand, random, second, "300 V");
            }
        }
        return monitor.kinds();
    }

    /** Half a minute of the sensor's noise. Returns the second after it. */
    private static int off(Monitor monitor, Stand stand, SplittableRandom random, int from, String setpoint) {
        for (int second = from; second < from + 30; second++) {
            monitor.feed(
                    second,
                    stand.digitised(DoubleStream.generate(() -> 0.03 * random.nextGaussian())
                            .limit(Oscilloscope.BURST)
                            .toArray()),
                    setpoint);
        }
        return from + 30;
    }
}
