package org.ergoscope.app.monitor.alerting;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;
import org.ergoscope.app.monitor.detection.Allowance;
import org.ergoscope.app.monitor.detection.RegimeTracker;
import org.ergoscope.app.monitor.regimes.OperatingPoint;
import org.ergoscope.app.monitor.regimes.Regime;
import org.ergoscope.app.monitor.spectrum.BandSpectrum;
import org.ergoscope.app.monitor.spectrum.ModeChange;
import org.ergoscope.app.monitor.statistics.Stretch;
import org.ergoscope.app.monitor.tuning.DetectorTuning;
import org.ergoscope.app.monitor.tuning.MonitorSettings;
import org.jspecify.annotations.Nullable;

/** After a departure, compares the signal with each other known regime, and tells when it is in one of them. */
public final class RegimeMatcher {
    /** High scores in a row that rule a regime out: enough for the move between two regimes to have ended. */
    private static final int RULED_OUT = 6;

    /**
     * One other regime.
     *
     * @param streak how many scores in a row were calm; or, if negative, high
     */
    public record Snapshot(String regime, RegimeTracker.Snapshot tracker, int streak) {}

    private final class Candidate {
        final Regime regime;
        final RegimeTracker tracker;
        final Stretch lastSeen;
        int streak;

        Candidate(Regime regime, RegimeTracker tracker, int streak) {
            this.regime = regime;
            this.tracker = tracker;
            this.streak = streak;
            lastSeen = tracker.set.restore(regime.lastSeen());
        }

        double distance(Allowance allowance) {
            return Math.min(
                    tracker.distance(level, lastSeen, allowance), tracker.distance(level, tracker.anchor, allowance));
        }

        void roll() {
            if (tracker.full()) {
                tracker.measure();
                if (tracker.roll() >= level && tracker.pyramid.full(level)) {
                    double distance = distance(Allowance.WANDER);
                    streak = distance < DetectorTuning.CALM
                            ? Math.min(Math.max(0, streak) + 1, Byte.MAX_VALUE)
                            : distance >= 1 ? Math.max(Math.min(0, streak) - 1, -RULED_OUT) : 0;
                }
                tracker.advance(true);
            }
        }
    }

    private final int level;
    private final List<Candidate> candidates = new ArrayList<>();

    /** Compares the windows at this level. A regime that is not among the saved ones starts afresh. */
    RegimeMatcher(MonitorSettings settings, OperatingPoint point, int level, List<Snapshot> saved) {
        this.level = level;
        for (Regime regime : point.regimes()) {
            if (!regime.equals(point.active())) {
                Snapshot own = saved.stream()
                        .filter(one -> one.regime().equals(regime.name))
                        .findFirst()
                        .orElseGet(() -> new Snapshot(
                                regime.name, RegimeTracker.start(regime.baseline, regime.calibration()), 0));
                candidates.add(new Candidate(
                        regime, new RegimeTracker(regime.baseline, settings, own.tracker()), own.streak()));
            }
        }
    }

    void add(double[][] samples, int from, int to) {
        for (int i = 0; i < candidates.size(); i++) {
            for (int at = from; at < to; ) {
                at = candidates.get(i).tracker.fill(samples, at, to);
                candidates.get(i).roll();
            }
        }
    }

    void gap() {
        for (Candidate candidate : candidates) {
            candidate.tracker.gap();
            candidate.roll();
        }
    }

    /** Whether the signal is in none of the other regimes. */
    boolean exhausted() {
        return candidates.stream().allMatch(candidate -> candidate.streak <= -RULED_OUT);
    }

    /**
     * The regime that the signal is in. Wander is allowed for, so it must also be plainly nearer to that regime than to
     * the one that it left, and have the same modes.
     *
     * @param fromLeft the signal's distance from the regime that it left, with no allowance
     */
    @Nullable
    Regime match(DoubleSupplier fromLeft, @Nullable BandSpectrum spectrum) {
        Regime best = null;
        double nearest = Double.POSITIVE_INFINITY;
        for (Candidate candidate : candidates) {
            if (candidate.streak >= DetectorTuning.settling(level)
                    && sameModes(candidate.regime.lastSpectrum(), spectrum)) {
                double distance = candidate.distance(Allowance.NONE);
                if (distance < Math.min(nearest, Math.max(DetectorTuning.CALM, fromLeft.getAsDouble() / 2))) {
                    nearest = distance;
                    best = candidate.regime;
                }
            }
        }
        return best;
    }

    private static boolean sameModes(@Nullable BandSpectrum known, @Nullable BandSpectrum present) {
        return known == null
                || present == null
                || known.length() != present.length()
                || ModeChange.between(
                                        known.scaledTo(present.total()),
                                        present,
                                        DetectorTuning.LEAST_MODE,
                                        2 * DetectorTuning.MODE_REACH)
                                .score()
                        < 1;
    }

    List<Snapshot> snapshot() {
        return candidates.stream()
                .map(one -> new Snapshot(one.regime.name, one.tracker.snapshot(), one.streak))
                .toList();
    }
}
