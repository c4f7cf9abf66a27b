package org.ergoscope.app.monitor.alerting;

import java.util.List;
import java.util.stream.Stream;
import org.ergoscope.app.monitor.detection.DriftDetector;
import org.ergoscope.app.monitor.detection.RegimeTracker;
import org.ergoscope.app.monitor.statistics.DriftStatistic;
import org.ergoscope.app.monitor.statistics.Stretch;
import org.ergoscope.app.monitor.tuning.DetectorTuning;
import org.ergoscope.app.monitor.tuning.Length;
import org.ergoscope.app.monitor.tuning.MonitorSettings;
import org.ergoscope.app.monitor.tuning.Tolerances;
import org.jspecify.annotations.Nullable;

/**
 * The time after an ignition in which frequency and level are expected to move. It ends when they have stood still for
 * some minutes, or at its limit. Immutable.
 *
 * @param start its signal time, in seconds
 * @param marks one a minute, the latest last
 */
public record WarmUp(double start, List<Mark> marks) {
    /** In seconds. Hall thrusters take some minutes, and a stand's thermal drift after that is within the tolerances. */
    private static final double AUTO_LIMIT = 1800;

    /** The level and the frequency at a signal time, each in its drift tolerances from the baseline. */
    public record Mark(double seconds, double level, double frequency) {}

    /** As it is at this time; null once it has ended. */
    @Nullable
    WarmUp at(double seconds, MonitorSettings settings, double rate) {
        Length limit = settings.warmUp;
        double longest = limit.auto() ? AUTO_LIMIT : limit.samples(rate) / rate;
        return Math.abs(seconds - start) < longest ? this : null;
    }

    /** With a mark of the detector's long window, if one is due; null if that shows the end. */
    @Nullable
    WarmUp marked(double seconds, DriftDetector detector, Tolerances tolerances) {
        if (!detector.moved(DetectorTuning.DRIFT_LEVEL)
                || (!marks.isEmpty() && seconds - marks.get(marks.size() - 1).seconds() < 60)) {
            return this;
        }
        RegimeTracker tracker = detector.tracker;
        Stretch window = tracker.pyramid.window(DetectorTuning.DRIFT_LEVEL);
        DriftStatistic level = tracker.set.get(tracker.set.levelIndex(0));
        Mark mark = new Mark(
                seconds,
                level.difference(window, tracker.anchor) / level.tolerance(tolerances),
                tracker.set.speed(window, tracker.anchor) / tolerances.frequency());
        if (marks.size() < DetectorTuning.SETTLED_MINUTES) {
            return new WarmUp(
                    start, Stream.concat(marks.stream(), Stream.of(mark)).toList());
        }
        Mark old = marks.get(0);
        boolean settled = Math.max(Math.abs(mark.level() - old.level()), Math.abs(mark.frequency() - old.frequency()))
                < DetectorTuning.SETTLED_SHARE;
        return settled
                ? null
                : new WarmUp(
                        start,
                        Stream.concat(marks.stream().skip(1), Stream.of(mark)).toList());
    }

    /** For another baseline, against which the old marks mean nothing. */
    WarmUp unmarked() {
        return new WarmUp(start, List.of());
    }
}
