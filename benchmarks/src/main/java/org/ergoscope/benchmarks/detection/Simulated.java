package org.ergoscope.benchmarks.detection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.ergoscope.benchmarks.rig.Markdown;

/** The benchmark's parts on simulated systems. Each prints a Markdown table. */
final class Simulated {
    private static final int BASELINES = 20;
    private static final int UNCHANGED = 10_000_000;
    /** Room for the baseline, so that each run watches at least {@link #UNCHANGED} samples. */
    private static final int LEARNING = 50_000;

    private static final int RUNS = 100;
    static final int PEER_RUNS = 10;

    private final long seed;
    private final Map<Subject, List<Contender>> contenders = new EnumMap<>(Subject.class);

    Simulated(long seed) {
        this.seed = seed;
    }

    /** With {@code peers}, also calibrates them on the same runs. */
    void unchanged(boolean peers) {
        Markdown.header("Unchanged signal", "Baselines", "Samples watched", "False alerts");
        for (Subject subject : Subject.values()) {
            List<Contender> others = peers ? Contender.all() : List.of();
            contenders.put(subject, others);
            boolean thruster = subject == Subject.THRUSTER || subject == Subject.QUIET_THRUSTER;
            int alerts = 0;
            int burstAlerts = 0;
            long burstSamples = 0;
            for (int run = 0; run < BASELINES; run++) {
                Trial trial = subject.unchanged(seed + run, UNCHANGED + LEARNING);
                alerts += Monitor.alerts(trial).size();
                others.forEach(other -> other.calibrate(trial));
                if (thruster) {
                    Trial bursts = Oscilloscope.record(trial, seed + run);
                    burstAlerts += Monitor.alerts(bursts).size();
                    burstSamples += bursts.samples().length - LEARNING;
                }
            }
            Markdown.row(subject.title, BASELINES, millions((long) BASELINES * UNCHANGED), alerts);
            if (thruster) {
                Markdown.row(
                        subject.title + ", the same runs in 8-bit bursts",
                        BASELINES,
                        millions(burstSamples),
                        burstAlerts);
            }
        }
    }

    void deadlines() {
        Markdown.header("Change of the thruster", "Deadline (cycles)", "Continuous", "In 8-bit bursts");
        for (Change change : Change.ON_THE_THRUSTER) {
            double[] continuous = new double[RUNS];
            double[] bursts = new double[RUNS];
            for (int run = 0; run < RUNS; run++) {
                Trial trial = change.trial(seed + BASELINES + run);
                Trial recorded = Oscilloscope.record(trial, seed + run);
                continuous[run] = trial.delay(Monitor.alerts(trial));
                bursts[run] = recorded.delay(Monitor.alerts(recorded));
            }
            Markdown.row(
                    change.title(),
                    change.deadline(),
                    outcome(continuous, change.deadline()),
                    outcome(bursts, change.deadline()));
        }
    }

    /** Needs {@link #unchanged} to have calibrated the peers. */
    void peers() {
        Markdown.header(Stream.concat(
                        Stream.of("System", "Change", "Ergoscope"),
                        Contender.all().stream().map(Contender::title))
                .toArray());
        Stream.concat(Change.ON_THE_THRUSTER.stream(), Change.ELSEWHERE.stream())
                .forEach(change -> {
                    List<Trial> trials = LongStream.range(0, PEER_RUNS)
                            .mapToObj(run -> change.trial(seed + BASELINES + run))
                            .toList();
                    List<String> cells = new ArrayList<>(
                            List.of(change.subject().title, change.title(), outcome(trials, Monitor::alerts)));
                    contenders
                            .getOrDefault(change.subject(), List.of())
                            .forEach(peer -> cells.add(outcome(trials, peer::alerts)));
                    Markdown.row(cells.toArray());
                });
    }

    static String outcome(List<Trial> trials, Function<Trial, List<Integer>> detector) {
        return outcome(
                trials.stream()
                        .mapToDouble(trial -> trial.delay(detector.apply(trial)))
                        .toArray(),
                Change.WATCHED_CYCLES);
    }

    /** How many runs were in time, and their median delay. */
    static String outcome(double[] delays, int deadline) {
        double[] timely = Arrays.stream(delays)
                .filter(delay -> delay <= deadline)
                .sorted()
                .toArray();
        String median = timely.length == 0 ? "" : " (" + Math.round(timely[timely.length / 2]) + ")";
        return timely.length + "/" + delays.length + median;
    }

    private static String millions(long samples) {
        return String.format(Locale.ROOT, "%d million", samples / 1_000_000);
    }
}
