package org.ergoscope.app.monitor.detection;

import java.util.Collections;
import java.util.Map;
import java.util.stream.IntStream;
import org.ergoscope.app.monitor.sampling.Embedding;
import org.ergoscope.app.monitor.spectrum.ModeChange;
import org.ergoscope.app.monitor.spectrum.ModeWatch;
import org.ergoscope.app.monitor.statistics.DriftStatistic;
import org.ergoscope.app.monitor.statistics.Stretch;
import org.ergoscope.app.monitor.tuning.DetectorTuning;
import org.ergoscope.app.monitor.tuning.Tolerances;
import org.jspecify.annotations.Nullable;

/** Compares long windows with the frozen baseline, in an engineer's units, so that no fault is ever learnt as normal. */
public final class DriftCheck {
    /** How many scores in a row were beyond the tolerance, well within it, gross, and gross at once. */
    public record Snapshot(int beyond, int within, int gross, int atOnce) {}

    private final RegimeTracker tracker;
    private final ModeWatch modes;
    private final Tolerances tolerances;
    private int beyond;
    private int within;
    private int gross;
    private int atOnce;

    DriftCheck(RegimeTracker tracker, ModeWatch modes, Tolerances tolerances, Snapshot saved) {
        this.tracker = tracker;
        this.modes = modes;
        this.tolerances = tolerances;
        beyond = saved.beyond();
        within = saved.within();
        gross = saved.gross();
        atOnce = saved.atOnce();
    }

    /** Called when the windows up to level {@code top} have moved on. It repeats a finding for as long as it holds. */
    Finding.@Nullable Departure judge(int top, long sample, boolean warming) {
        // Only a growing amplitude cannot wait, and the first renewed window to show it starts the streak.
        if (atOnce > 0 || top > 0) {
            atOnce = rise(0) >= DetectorTuning.GROSS_AT_ONCE ? atOnce + 1 : 0;
            if (atOnce >= DetectorTuning.DRIFT_PERSISTENCE) {
                atOnce = 0;
                return departure(Finding.Departure.Cause.GROSS, 0, scores(0, true), sample);
            }
        }
        if (top >= DetectorTuning.GROSS_LEVEL && tracker.pyramid.full(DetectorTuning.GROSS_LEVEL)) {
            gross = gross(DetectorTuning.GROSS_LEVEL) >= 1 ? gross + 1 : 0;
            if (gross >= DetectorTuning.DRIFT_PERSISTENCE) {
                gross = 0;
                return departure(
                        Finding.Departure.Cause.GROSS,
                        DetectorTuning.GROSS_LEVEL,
                        scores(DetectorTuning.GROSS_LEVEL, true),
                        sample);
            }
        }
        if (top >= DetectorTuning.DRIFT_LEVEL && tracker.pyramid.full(DetectorTuning.DRIFT_LEVEL) && !warming) {
            double highest = Math.max(highest(DetectorTuning.DRIFT_LEVEL, false), modeScore());
            beyond = highest >= 1 ? beyond + 1 : 0;
            within = highest < DetectorTuning.DRIFT_CLEARS && allJudged()
                    ? Math.min(within + 1, DetectorTuning.DRIFT_CALM)
                    : 0;
            if (beyond >= DetectorTuning.DRIFT_PERSISTENCE) {
                beyond = 0;
                return departure(Finding.Departure.Cause.DRIFT, DetectorTuning.DRIFT_LEVEL, drift(), sample);
            }
        }
        return null;
    }

    /** By {@link DriftStatistic#id}, where 1 is the tolerance. */
    public Map<String, Double> drift() {
        Map<String, Double> drift = scores(DetectorTuning.DRIFT_LEVEL, false);
        drift.put(Finding.Departure.SPECTRUM, modeScore());
        return drift;
    }

    private double modeScore() {
        ModeChange mode = mode();
        return mode == null ? 0 : mode.score();
    }

    /** A signal whose cycle has gone, or whose size keeps its form from being compared, is not back. */
    private boolean allJudged() {
        Stretch window = tracker.pyramid.window(DetectorTuning.DRIFT_LEVEL);
        for (int i = 0; i < tracker.set.size(); i++) {
            DriftStatistic statistic = tracker.set.get(i);
            if (statistic.kind() == DriftStatistic.Kind.FORM
                    && !judges(statistic, window)
                    && judges(statistic, tracker.anchor)) {
                return false;
            }
        }
        return true;
    }

    private boolean judges(DriftStatistic statistic, Stretch window) {
        return tracker.set.suits(statistic, window, tracker.anchor)
                && Double.isFinite(statistic.difference(window, tracker.anchor));
    }

    private @Nullable ModeChange mode() {
        // Harmonics grow faster than their fundamental, so a louder signal has new ones.
        boolean comparable =
                tracker.set.comparable(tracker.pyramid.window(DetectorTuning.DRIFT_LEVEL), tracker.anchor, 0);
        return comparable ? modes.drift(DetectorTuning.GROSS_DRIFT * tolerances.frequency()) : null;
    }

    /** How near a level's window is to a gross change, which is 1. */
    public double gross(int level) {
        return highest(level, true);
    }

    private double highest(int level, boolean grossly) {
        double highest = 0;
        for (int i = 0; i < tracker.set.size(); i++) {
            highest = Math.max(highest, score(level, i, grossly));
        }
        return highest;
    }

    /** The same for a rise of the RMS alone. */
    private double rise(int level) {
        double highest = 0;
        for (int o = 0; o < tracker.set.frame().observables(); o++) {
            highest = Math.max(
                    highest,
                    tracker.set.gain(tracker.pyramid.window(level), tracker.anchor, o)
                            / tracker.set.frame().profiles()[o].largestRms());
        }
        return highest / DetectorTuning.GROSS_RISE;
    }

    /** Whether a gross change may be about to be found. */
    boolean suspicious() {
        return atOnce > 0;
    }

    private Map<String, Double> scores(int level, boolean grossly) {
        return tracker.set.byId(IntStream.range(0, tracker.set.size())
                .mapToDouble(i -> score(level, i, grossly))
                .toArray());
    }

    /** No tolerance is tighter than what the window does by chance. */
    private double score(int level, int i, boolean grossly) {
        DriftStatistic statistic = tracker.set.get(i);
        Stretch window = tracker.pyramid.window(level);
        if (statistic.kind() == DriftStatistic.Kind.COUNTS
                || !tracker.pyramid.full(level)
                || !(statistic.driftsAtAnySize() || tracker.set.suits(statistic, window, tracker.anchor))) {
            return 0;
        }
        double score = grossly
                ? statistic.grossDrift(window, tracker.anchor, tolerances)
                : statistic.drift(window, tracker.anchor, tolerances);
        if (score > DetectorTuning.DRIFT_CLEARS && !(grossly && statistic.overridesChance())) {
            score = Math.min(
                    score,
                    Math.abs(statistic.difference(window, tracker.anchor)) / tracker.calibrator.chance(level, i, true));
        }
        return score > 0 ? score : 0;
    }

    private Finding.Departure departure(
            Finding.Departure.Cause cause, int level, Map<String, Double> scores, long sample) {
        String worst =
                Collections.max(scores.entrySet(), Map.Entry.comparingByValue()).getKey();
        long span = (tracker.baseline.embedding().paneSamples() << (2 * level))
                * (Embedding.PANES + DetectorTuning.DRIFT_PERSISTENCE - 1);
        int index = tracker.set.indexOf(worst);
        double difference =
                index < 0 ? 0 : tracker.set.get(index).difference(tracker.pyramid.window(level), tracker.anchor);
        return new Finding.Departure(
                cause,
                level,
                worst,
                difference,
                scores,
                Math.max(0, sample - span),
                tracker.baseline.total(),
                modes.baseline(),
                worst.equals(Finding.Departure.SPECTRUM) ? mode() : null);
    }

    /** Whether every drift has stayed well within its tolerance. */
    public boolean calm() {
        return within == DetectorTuning.DRIFT_CALM;
    }

    Snapshot snapshot() {
        return new Snapshot(beyond, within, gross, atOnce);
    }
}
