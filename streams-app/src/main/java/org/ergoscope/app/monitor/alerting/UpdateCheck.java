package org.ergoscope.app.monitor.alerting;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.ergoscope.app.monitor.detection.Allowance;
import org.ergoscope.app.monitor.detection.DriftDetector;
import org.ergoscope.app.monitor.detection.Finding;
import org.ergoscope.app.monitor.detection.RegimeTracker;
import org.ergoscope.app.monitor.explaining.Description;
import org.ergoscope.app.monitor.statistics.StatisticSet;
import org.ergoscope.app.monitor.statistics.Stretch;
import org.ergoscope.app.monitor.tuning.DetectorTuning;
import org.jspecify.annotations.Nullable;

/**
 * Decides when a standing change of regime is worth telling again. Each doubling of the RMS beyond the largest that was
 * told always is, and so is becoming gross. Other marked steps are, at intervals that double.
 */
public final class UpdateCheck {
    /** In panes: the first of those intervals. */
    private static final int FIRST_INTERVAL = 16;

    /**
     * Its fields.
     *
     * @param told the signal as it was last told
     * @param loudest by observable: the largest RMS that was told or left, over the baseline's
     * @param pending a departure that waits for its evidence
     * @param steps marked ones that were passed over since it was last told
     */
    public record Snapshot(
            Description told,
            double[] loudest,
            int louder,
            boolean gross,
            long interval,
            long quietPanes,
            long steps,
            Finding.@Nullable Departure pending) {
        static Snapshot start(Description told, RegimeTracker tracker, Finding.Departure departure) {
            Stretch left = tracker.set.restore(departure.left());
            Stretch now = tracker.set.restore(told.sums());
            double[] loudest = IntStream.range(0, told.traits().length)
                    .mapToDouble(o -> Math.max(
                            tracker.set.gain(left, tracker.anchor, o), tracker.set.gain(now, tracker.anchor, o)))
                    .toArray();
            return new Snapshot(told, loudest, 0, false, FIRST_INTERVAL, 0, 0, null);
        }
    }

    private final DriftDetector detector;
    private final double[] loudest;
    private Description told;
    private int louder;
    private boolean gross;
    private long interval;
    private long quietPanes;
    private long steps;
    private Finding.@Nullable Departure pending;

    UpdateCheck(DriftDetector detector, Snapshot saved) {
        this.detector = detector;
        told = saved.told();
        loudest = saved.loudest().clone();
        louder = saved.louder();
        gross = saved.gross();
        interval = saved.interval();
        quietPanes = saved.quietPanes();
        steps = saved.steps();
        pending = saved.pending();
    }

    /** Takes a further departure, and tells whether it was a marked step, after which the recent past starts again. */
    boolean take(Finding.Departure departure) {
        if (departure.cause() == Finding.Departure.Cause.GROSS) {
            if (!gross && pending == null && moved(restore(told.sums()), DetectorTuning.COMPARABLE_RMS)) {
                pending = fromTold(departure.onset());
            }
            gross = true;
            return false;
        }
        Stretch left = restore(departure.left());
        // The thresholds of the waveform's form hold only near the regime that they were calibrated on.
        boolean calibrated = detector.tracker.set.comparable(left, detector.tracker.anchor, 0)
                && !departure.statistic().startsWith("amplitude");
        if (departure.mode() == null
                && !moved(left, DetectorTuning.MARKED)
                && !(calibrated && departure.score() >= DetectorTuning.MARKED)) {
            return false;
        }
        if (pending == null && (quietPanes >= interval || loudness() >= DetectorTuning.COMPARABLE_RMS)) {
            pending = departure;
            interval *= 2;
        } else if (pending == null) {
            steps++;
        }
        return true;
    }

    /** Whether the shortest window is this ratio from a stretch in RMS, or plainly elsewhere in mean or frequency. */
    private boolean moved(Stretch from, double ratio) {
        StatisticSet set = detector.tracker.set;
        Stretch window = detector.tracker.pyramid.window(0);
        boolean moved = Math.abs(set.speed(window, from) - 1)
                        >= DetectorTuning.MARKED * DetectorTuning.BREVITY * DetectorTuning.LEAST_FREQUENCY
                && set.comparable(window, from, 0);
        for (int o = 0; o < loudest.length; o++) {
            double gain = set.gain(window, from, o);
            double rms =
                    Math.max(set.frame().profiles()[o].resolution(), Math.max(set.rms(window, o), set.rms(from, o)));
            moved |= Math.max(gain, 1 / gain) >= ratio
                    || Math.abs(set.mean(window, o) - set.mean(from, o)) >= ratio * rms;
        }
        return moved;
    }

    /** The shortest window's RMS over the largest that was told. */
    private double loudness() {
        RegimeTracker tracker = detector.tracker;
        double most = 0;
        for (int o = 0; o < loudest.length; o++) {
            most = Math.max(most, tracker.set.gain(tracker.pyramid.window(0), tracker.anchor, o) / loudest[o]);
        }
        return most;
    }

    /** Called at the end of each pane. */
    void closePane(long sample) {
        quietPanes++;
        if (detector.moved(0)) {
            louder = pending == null && loudness() >= DetectorTuning.MARKED ? louder + 1 : 0;
            if (louder >= DetectorTuning.persistence(0)) {
                pending = fromTold(Math.max(
                        0, sample - 2 * detector.tracker.baseline.embedding().window()));
            }
        }
    }

    private Finding.Departure fromTold(long onset) {
        RegimeTracker tracker = detector.tracker;
        Map<String, Double> scores = tracker.set.byId(tracker.scores(0, restore(told.sums()), Allowance.WANDER));
        return new Finding.Departure(
                Finding.Departure.Cause.GROSS, 0, "amplitude.0", 0, scores, onset, told.sums(), told.spectrum(), null);
    }

    private Stretch restore(Stretch.Snapshot saved) {
        return detector.tracker.set.restore(saved);
    }

    Finding.@Nullable Departure pending() {
        return pending;
    }

    boolean wantsEvidence() {
        return pending != null || louder > 0;
    }

    Description told() {
        return told;
    }

    long steps() {
        return steps;
    }

    /** The pending departure came to nothing. */
    void drop() {
        pending = null;
    }

    /** The pending departure was told so. */
    void tell(Description present) {
        RegimeTracker tracker = detector.tracker;

        told = present;
        Arrays.setAll(loudest, o -> Math.max(loudest[o], tracker.set.gain(restore(present.sums()), tracker.anchor, o)));
        quietPanes = 0;
        pending = null;
        steps = 0;
    }

    Snapshot snapshot() {
        return new Snapshot(told, loudest.clone(), louder, gross, interval, quietPanes, steps, pending);
    }
}
