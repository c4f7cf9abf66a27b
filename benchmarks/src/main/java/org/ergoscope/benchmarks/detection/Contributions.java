package org.ergoscope.benchmarks.detection;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ergoscope.app.monitor.detection.Baseline;
import org.ergoscope.app.monitor.detection.BaselineLearner;
import org.ergoscope.app.monitor.detection.Chance;
import org.ergoscope.app.monitor.detection.DriftDetector;
import org.ergoscope.app.monitor.detection.Finding;
import org.ergoscope.app.monitor.detection.RecentPast;
import org.ergoscope.app.monitor.detection.SensorHealthCheck;
import org.ergoscope.app.monitor.sampling.SegmentCollector;
import org.ergoscope.app.monitor.statistics.DriftStatistic;
import org.ergoscope.app.monitor.statistics.StatisticSet;
import org.ergoscope.app.monitor.tuning.MonitorSettings;
import org.ergoscope.app.settings.Settings;
import org.ergoscope.benchmarks.rig.Markdown;

/** What each statistic finds by itself: the step detector runs with all the others blinded. It prints a Markdown table. */
final class Contributions {
    private static final List<List<String>> GROUPS = List.of(
            List.of("occupation", "transitions"),
            List.of("amplitude"),
            List.of("frequency"),
            List.of("harmonics"),
            List.of("timescale"),
            List.of("asymmetry"));

    /** A spread that no change comes near. */
    private static final Chance BLIND = new Chance(0, 1e9, 1e9, 0);

    private final MonitorSettings settings = MonitorSettings.of(Settings.DEFAULTS);
    private final long seed;

    Contributions(long seed) {
        this.seed = seed;
    }

    void run() {
        Markdown.header(Stream.concat(
                        Stream.of("System", "Change", "Counts"),
                        GROUPS.stream().skip(1).map(group -> "`" + group.get(0) + "`"))
                .toArray());
        Stream.concat(Change.ON_THE_THRUSTER.stream(), Change.ELSEWHERE.stream())
                .forEach(change -> {
                    double[][] delays = new double[GROUPS.size()][Simulated.PEER_RUNS];
                    for (int run = 0; run < Simulated.PEER_RUNS; run++) {
                        Trial trial = change.trial(seed + run);
                        SegmentCollector collector = SegmentCollector.forBaseline(settings, 1, Monitor.RATE);
                        collector.add(new double[][] {trial.samples()}, 0, trial.change());
                        Baseline baseline =
                                Objects.requireNonNull(BaselineLearner.learn(collector.segment(), settings.cells));
                        for (int group = 0; group < delays.length; group++) {
                            delays[group][run] = trial.delay(firstStep(trial, baseline, GROUPS.get(group)));
                        }
                    }
                    Markdown.row(Stream.concat(
                                    Stream.of(change.subject().title, change.title()),
                                    Arrays.stream(delays).map(group -> Simulated.outcome(group, Change.WATCHED_CYCLES)))
                            .toArray());
                });
    }

    private List<Integer> firstStep(Trial trial, Baseline learnt, List<String> names) {
        StatisticSet set = new StatisticSet(learnt.frame());
        Map<String, Chance> chance = new HashMap<>(learnt.chance());
        IntStream.range(0, set.size())
                .mapToObj(set::get)
                .filter(statistic -> !names.contains(statistic.name()))
                .forEach(statistic -> chance.put(statistic.id(), BLIND));
        Baseline baseline = new Baseline(
                learnt.frame(),
                learnt.samples(),
                learnt.steady(),
                learnt.total(),
                null,
                chance,
                0,
                null,
                learnt.waveform());
        DriftDetector detector = new DriftDetector(
                baseline,
                settings,
                DriftDetector.start(
                        baseline,
                        List.of(),
                        new RecentPast.Seed(baseline.total(), false),
                        null,
                        SensorHealthCheck.Snapshot.start(baseline.frame(), false, false)));
        double[][] samples = {trial.samples()};
        for (int at = (int) learnt.samples(); at < samples[0].length; ) {
            at = detector.fill(samples, at, samples[0].length);
            if (detector.tracker.full()) {
                for (Finding finding : detector.closePane(at, true, false)) {
                    // A fivefold RMS is a step even for a blinded statistic.
                    if (finding instanceof Finding.Departure step
                            && step.cause() == Finding.Departure.Cause.STEP
                            && names.contains(DriftStatistic.nameOf(step.statistic()))) {
                        return List.of(at);
                    }
                }
                detector.advance();
            }
        }
        return List.of();
    }
}
