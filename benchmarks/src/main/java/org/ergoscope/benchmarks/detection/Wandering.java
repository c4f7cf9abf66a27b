package org.ergoscope.benchmarks.detection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.ergoscope.app.event.AlertKind;
import org.ergoscope.app.event.Event;
import org.ergoscope.benchmarks.rig.Markdown;

/** The benchmark's parts on a stand that wanders. Each prints a Markdown table. */
final class Wandering {
    private static final int BASELINES = 25;
    private static final int UNCHANGED = 20_050_000;
    private static final int RUNS = 100;

    /** The peers are tuned on this many of the unchanged runs, and on half of each, which favours them. */
    private static final int PEER_BASELINES = 4;

    private final long seed;
    private final Map<Double, List<Contender>> contenders = new HashMap<>();

    Wandering(long seed) {
        this.seed = seed;
    }

    void unchanged() {
        Markdown.header("Unchanged thruster", "Baselines", "Samples watched", "Alerts of any kind", "Transients");
        for (boolean bursts : new boolean[] {false, true}) {
            unchanged("Quiet, wandering", StandChange.QUIET, 1, bursts, BASELINES);
            unchanged("Breathing, wandering", StandChange.BREATHING, 1, bursts, BASELINES);
        }
        unchanged("At its onset (a = 0.135), still", 0.135, 0, false, 10);
    }

    private void unchanged(String title, double a, double wander, boolean bursts, int baselines) {
        List<AlertKind> kinds = new ArrayList<>();
        long transients = 0;
        for (int run = 0; run < baselines; run++) {
            Stand stand = new Stand(seed + run + Math.round(1e6 * a) + (bursts ? baselines : 0), a, wander, bursts);
            Monitor monitor =
                    Monitor.watch(new Trial(stand.digitised(stand.record(UNCHANGED)), Stand.CYCLE, 0, UNCHANGED));
            kinds.addAll(monitor.kinds());
            transients += monitor.status().transients();
            monitor.raised()
                    .forEach(event -> System.err.println(
                            "At sample " + event.sample() + ": " + event.body().message()));
        }
        Markdown.row(
                title + (bursts ? ", in 8-bit bursts" : ""),
                baselines,
                baselines * (UNCHANGED / 1_000_000) + " million",
                kinds.size(),
                transients);
    }

    void steps() {
        Markdown.header("Thruster, wandering", "Change", "Deadline (cycles)", "Continuous", "In 8-bit bursts");
        double[][][] delays = new double[StandChange.ALL.size()][2][RUNS];
        int[] sparks = new int[2];
        for (int mode = 0; mode < 2; mode++) {
            for (int run = 0; run < RUNS; run++) {
                for (double a : new double[] {StandChange.QUIET, StandChange.BREATHING}) {
                    Stand stand = new Stand(seed + 1000 + run, a, 1, mode == 1);
                    double[] before = stand.digitised(stand.record(StandChange.BEFORE));
                    for (int i = 0; i < delays.length; i++) {
                        if (StandChange.ALL.get(i).a() == a) {
                            Trial trial = StandChange.ALL.get(i).trial(stand, before, seed + run);
                            delays[i][mode][run] = trial.delay(Monitor.alerts(trial));
                        }
                    }
                    sparks[mode] += a == StandChange.BREATHING && toldSpark(before, run) ? 1 : 0;
                }
            }
        }
        for (int i = 0; i < delays.length; i++) {
            StandChange change = StandChange.ALL.get(i);
            Markdown.row(
                    change.state(),
                    change.title(),
                    change.deadline(),
                    Simulated.outcome(delays[i][0], change.deadline()),
                    Simulated.outcome(delays[i][1], change.deadline()));
        }
        Markdown.row(
                "breathing",
                "A spark of 40 A for 20 µs: one `transient`, and no alert",
                "",
                sparks[0] + "/" + RUNS,
                sparks[1] + "/" + RUNS);
    }

    private static boolean toldSpark(double[] unchanged, int run) {
        double[] samples = unchanged.clone();
        int onset = samples.length - 29_000 + 77 * run;
        Arrays.fill(samples, onset, onset + 20, 40);
        Monitor monitor = Monitor.watch(new Trial(samples, Stand.CYCLE, 0, onset));
        List<Long> onsets = monitor.events.stream()
                .flatMap(event ->
                        event.body() instanceof Event.Transient spark ? Stream.of(spark.onset()) : Stream.empty())
                .toList();
        return monitor.raised().isEmpty() && onsets.equals(List.of((long) onset));
    }

    /** Goes on with the table that {@link Simulated#peers} has begun. */
    void peers() {
        for (StandChange change : StandChange.ALL) {
            List<Contender> peers = contenders.computeIfAbsent(change.a(), this::calibrated);
            List<Trial> trials = LongStream.range(0, Simulated.PEER_RUNS)
                    .mapToObj(run -> {
                        Stand stand = new Stand(seed + 2000 + run, change.a(), 1, false);
                        return change.trial(stand, stand.record(StandChange.BEFORE), seed + run);
                    })
                    .toList();
            List<String> cells = new ArrayList<>(List.of(
                    "Thruster, " + change.state() + ", wandering",
                    change.title(),
                    Simulated.outcome(trials, Monitor::alerts)));
            peers.forEach(peer -> cells.add(Simulated.outcome(trials, peer::alerts)));
            cells.add("");
            Markdown.row(cells.toArray());
        }
    }

    /** Without the forest, which is too slow for a second of samples. */
    private List<Contender> calibrated(double a) {
        List<Contender> peers = List.of(new Contender(new RmsLimit()), new Contender(new WelchDistance()));
        for (int run = 0; run < PEER_BASELINES; run++) {
            Trial trial =
                    new Trial(new Stand(seed + run, a, 1, false).record(UNCHANGED / 2), Stand.CYCLE, 0, UNCHANGED / 2);
            peers.forEach(peer -> peer.calibrate(trial));
        }
        return peers;
    }
}
