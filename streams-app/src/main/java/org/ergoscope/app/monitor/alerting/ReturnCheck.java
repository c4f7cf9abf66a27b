package org.ergoscope.app.monitor.alerting;

import java.util.Map;
import java.util.TreeMap;
import org.ergoscope.app.monitor.detection.Allowance;
import org.ergoscope.app.monitor.detection.DriftDetector;
import org.ergoscope.app.monitor.detection.Finding;
import org.ergoscope.app.monitor.detection.RegimeTracker;
import org.ergoscope.app.monitor.sampling.Embedding;
import org.ergoscope.app.monitor.spectrum.BandSpectrum;
import org.ergoscope.app.monitor.spectrum.ModeChange;
import org.ergoscope.app.monitor.statistics.DriftStatistic;
import org.ergoscope.app.monitor.statistics.Stretch;
import org.ergoscope.app.monitor.tuning.DetectorTuning;
import org.jspecify.annotations.Nullable;

/**
 * Tells when a signal that left its regime is really back. Wander alone can bring a small step back to where it began,
 * so a return must either come as a step too, or hold for half as long as the signal had been away.
 */
public final class ReturnCheck {
    /** Windows for which a step counts as the way back. */
    private static final int STEP_MEMORY = 8;

    /** Share of the first step that may be left over after a step the other way. */
    private static final double UNDONE = 0.4;

    /** Calm scores that one high score takes away. */
    private static final int RELAPSE = 8;

    /** Spectra without its mode that undo a change of mode. A noise-driven mode fades from one by chance. */
    private static final int MODE_SPECTRA = 4;

    /**
     * Its fields.
     *
     * @param panes since the departure
     * @param stepUntil with {@code undoneUntil}, the pane until which any step, and one that undid the first, counts
     * @param far whether the signal has been further away than wander explains, or was not watched for a time
     */
    public record Snapshot(
            long panes,
            int calm,
            long stepUntil,
            long undoneUntil,
            boolean far,
            @Nullable ModeChange mode) {
        static Snapshot start(boolean far, @Nullable ModeChange mode) {
            return new Snapshot(0, 0, 0, 0, far, mode);
        }
    }

    final Finding.Departure departure;
    final int level;
    private final DriftDetector detector;
    private final Stretch left;
    private long panes;
    private int calm;
    private long stepUntil;
    private long undoneUntil;
    private boolean far;

    /** The mode whose coming or going must be undone. */
    private @Nullable ModeChange mode;

    ReturnCheck(DriftDetector detector, Finding.Departure departure, Snapshot saved) {
        this.detector = detector;
        this.departure = departure;
        level = Math.min(departure.level(), DetectorTuning.DRIFT_LEVEL);
        left = detector.tracker.set.restore(departure.left());
        panes = saved.panes();
        calm = saved.calm();
        stepUntil = saved.stepUntil();
        undoneUntil = saved.undoneUntil();
        far = saved.far();
        mode = saved.mode();
    }

    /** Takes note of a further step. */
    void step(Finding.Departure step) {
        ModeChange found = step.mode();
        if (found != null) {
            mode = mode == null && found.grew() && comparable() && !wasLeft(found) ? found : mode;
            return;
        }
        stepUntil = panes + windows(STEP_MEMORY);
        int index = detector.tracker.set.indexOf(departure.statistic());
        if (index >= 0 && departure.cause() == Finding.Departure.Cause.STEP) {
            RegimeTracker tracker = detector.tracker;
            double difference = tracker.set
                    .get(index)
                    .difference(tracker.pyramid.window(step.level()), tracker.set.restore(step.left()));
            undoneUntil = Math.abs(difference + departure.difference()) < UNDONE * Math.abs(departure.difference())
                    ? stepUntil
                    : undoneUntil;
        }
    }

    private boolean comparable() {
        return detector.tracker.set.comparable(detector.tracker.pyramid.window(0), left, 0);
    }

    /** Whether the regime had this mode itself, so that its coming is a return. */
    private boolean wasLeft(ModeChange found) {
        return departure.spectrum() == null || found.shownBy(departure.spectrum());
    }

    /** Called at the end of each pane. */
    boolean back() {
        panes++;
        if (!detector.moved(level)) {
            return false;
        }
        RegimeTracker tracker = detector.tracker;
        far = far
                || tracker.set.gain(left, tracker.pyramid.window(level), 0)
                        >= DetectorTuning.MARKED * DetectorTuning.MARKED
                || tracker.distance(level, left, Allowance.WANDER) >= DetectorTuning.MARKED;
        double distance = Math.max(distance(), detector.drift.gross(level));
        calm = distance < DetectorTuning.CALM ? calm + 1 : distance >= 1 ? Math.max(0, calm - RELAPSE) : calm;
        long dwell = panes < stepUntil
                ? 0
                : Math.min(DetectorTuning.LONGEST_DWELL, Math.max(STEP_MEMORY * Embedding.PANES, panes / 3));
        dwell = mode == null ? dwell : MODE_SPECTRA * DetectorTuning.SPECTRUM_PANES;
        return distance < DetectorTuning.CALM && calm >= Math.max(DetectorTuning.settling(level), dwell >> (2 * level));
    }

    Allowance allowance() {
        return far || panes < undoneUntil || departure.mode() != null ? Allowance.WANDER : Allowance.NONE;
    }

    /** From the regime, where 1 is the threshold. */
    private double distance() {
        BandSpectrum latest = detector.modes.latest();
        if (mode != null && latest != null && mode.shownBy(latest)) {
            return Math.max(1, mode.score());
        }
        double distance = detector.tracker.distance(level, left, allowance());
        return distance < DetectorTuning.CALM
                ? distance
                : Math.min(distance, detector.tracker.distance(level, detector.tracker.anchor, Allowance.NONE));
    }

    /** With no allowance. */
    double plainDistance() {
        return detector.tracker.distance(level, left, Allowance.NONE);
    }

    /** Whether the signal seems to be on its way back. */
    boolean nearing() {
        return calm > 0;
    }

    /** The panes in so many of the windows that it compares. */
    long windows(int count) {
        return ((long) count * Embedding.PANES) << (2 * level);
    }

    long panes() {
        return panes;
    }

    /** By {@link DriftStatistic#id}: against what the signal left. */
    Map<String, Double> scores() {
        RegimeTracker tracker = detector.tracker;
        Map<String, Double> scores = tracker.pyramid.full(level)
                ? tracker.set.byId(tracker.scores(level, left, Allowance.NONE))
                : new TreeMap<>(departure.scores());
        scores.put(Finding.Departure.SPECTRUM, mode == null || nearing() ? 0 : mode.score());
        return scores;
    }

    Snapshot snapshot() {
        return new Snapshot(panes, calm, stepUntil, undoneUntil, far, mode);
    }
}
