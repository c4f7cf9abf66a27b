package org.ergoscope.app.monitor.alerting;

import java.util.ArrayList;
import java.util.List;
import org.ergoscope.app.monitor.regimes.OperatingPoint;
import org.ergoscope.app.monitor.regimes.Regime;
import org.ergoscope.app.monitor.scoring.Departure;
import org.ergoscope.app.monitor.scoring.Tracker;
import org.ergoscope.app.monitor.scoring.Window;
import org.jspecify.annotations.Nullable;

/** After a departure, compares the signal with each other known regime, and tells when it is in one of them again. */
public final class RegimeMatcher {
    /** How many of its windows an alert may wait for the other regimes to be ruled out. */
    private static final int PATIENCE = 6;

    final Departure departure;
    private final List<Tracker> others = new ArrayList<>();
    /** The level of the window that must agree before the signal counts as being in a regime. */
    private int level;

    private int panes;
    private int relapses;
    private boolean wasHigh = true;

    private RegimeMatcher(Departure departure) {
        this.departure = departure;
        level = departure.level();
    }

    RegimeMatcher(Departure departure, OperatingPoint point, double sensitivity) {
        this(departure);
        for (Regime regime : point.regimes()) {
            if (!regime.equals(point.active())) {
                others.add(new Tracker(regime.baseline, sensitivity));
            }
        }
    }

    void fill(double[][] samples, int from, int to) {
        for (int i = 0; i < others.size(); i++) {
            for (int at = from; at < to; ) {
                at = others.get(i).fill(samples, at, to);
                roll(others.get(i));
            }
        }
    }

    void gap() {
        for (Tracker other : others) {
            other.gap();
            roll(other);
        }
    }

    private static void roll(Tracker tracker) {
        if (tracker.full()) {
            tracker.count(0, 0);
            tracker.advance();
        }
    }

    /** Forgets what the other regimes' windows hold, after a faulty sensor. */
    void empty() {
        others.forEach(other -> other.empty(0));
    }

    /**
     * Called at the end of each of the departed tracker's panes. A window whose score keeps dipping below 1 and coming
     * back sees the change only dimly, and would clear the alert by chance, so a longer one takes over.
     */
    void follow(Tracker departed) {
        panes = Math.min(panes + 1, Integer.MAX_VALUE - 1);
        boolean high = departed.window(level).high();
        if (high && !wasHigh && level + 1 < Window.LEVELS && ++relapses == 2) {
            level++;
            relapses = 0;
            high = true;
        }
        wasHigh = high;
    }

    /** Whether the signal is in none of the other regimes, or they have had time enough to tell. */
    boolean exhausted() {
        return panes >= PATIENCE * Window.panes(level) || others.stream().allMatch(other -> other.departure() >= 0);
    }

    /** The tracker of the regime that the signal is in, with its longer windows emptied of what came before. */
    @Nullable
    Tracker match(Tracker departed) {
        Tracker best = departed.matches(level) ? departed : null;
        for (int i = 0; i < others.size(); i++) {
            Tracker other = others.get(i);
            if (other.matches(level) && (best == null || score(other) < score(best))) {
                best = other;
            }
        }
        if (best != null) {
            best.empty(level + 1);
        }
        return best;
    }

    private double score(Tracker tracker) {
        return tracker.window(level).score();
    }

    /** Its progress, and a tracker for each regime but the active one. */
    public record Snapshot(
            Departure departure, int level, int panes, int relapses, boolean wasHigh, List<Tracker.Snapshot> others) {}

    Snapshot snapshot() {
        return new Snapshot(
                departure,
                level,
                panes,
                relapses,
                wasHigh,
                others.stream().map(Tracker::snapshot).toList());
    }

    RegimeMatcher(OperatingPoint point, double sensitivity, Snapshot saved) {
        this(saved.departure(), point, sensitivity);
        level = saved.level();
        panes = saved.panes();
        relapses = saved.relapses();
        wasHigh = saved.wasHigh();
        for (int i = 0; i < others.size(); i++) {
            others.get(i).restore(saved.others().get(i));
        }
    }
}
