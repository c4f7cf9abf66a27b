package org.ergoscope.app.monitor;

import org.ergoscope.app.event.AlertKind;
import org.ergoscope.app.event.AlertState;
import org.ergoscope.app.event.Event;
import org.ergoscope.app.monitor.sampling.Excerpt;
import org.ergoscope.app.monitor.sampling.Sampler;
import org.ergoscope.app.monitor.saved.Parts;
import org.ergoscope.app.monitor.saved.StateSink;
import org.ergoscope.app.monitor.scoring.Baseline;
import org.ergoscope.app.monitor.scoring.Departure;
import org.ergoscope.app.monitor.scoring.Tracker;
import org.ergoscope.app.monitor.scoring.Window;
import org.ergoscope.app.monitor.tuning.MonitorSettings;
import org.jspecify.annotations.Nullable;

/**
 * The alert policy of an operating point that has a baseline. When the scores stay high it first looks whether the
 * signal is in another known regime, raises an alert if not, and clears it when the signal is in a known one again.
 * Every decision falls at the end of one of the active regime's panes.
 */
final class Watch implements Stage {
    private final MonitorSettings settings;
    private final OperatingPoint point;
    private final SensorCheck sensor = new SensorCheck();
    private final Evidence evidence;
    private final Refits refits;
    private final Recent recent = new Recent();
    private Tracker tracker;
    private @Nullable Search search;
    /** Whether the operator has accepted the present regime, and too little of it has been seen yet. */
    private boolean accepting;

    private Watch(MonitorSettings settings, OperatingPoint point) {
        this.settings = settings;
        this.point = point;
        evidence = new Evidence(point.observables.size());
        refits = new Refits(settings, point);
        tracker = new Tracker(point.active(), settings.sensitivity);
    }

    /** Starts on the point's active regime, at this sample of the channel. */
    static Watch start(MonitorSettings settings, OperatingPoint point, long sample, boolean justModelled) {
        Watch watch = new Watch(settings, point);
        if (justModelled) {
            Baseline baseline = point.active().baseline;
            watch.refits.periodic(
                    sample, Math.min(baseline.samples(), Sampler.AUTO_PANES * watch.window() / Window.PANES));
        } else {
            watch.refits.afterChange(sample);
        }
        return watch;
    }

    Tracker tracker() {
        return tracker;
    }

    Recent recent() {
        return recent;
    }

    boolean searching() {
        return search != null;
    }

    boolean accepting() {
        return accepting;
    }

    @Override
    public int fill(double[][] samples, int from, int to) {
        int end = tracker.fill(samples, from, to);
        if (search != null) {
            search.fill(samples, from, end);
        }
        refits.fill(samples, from, end);
        return end;
    }

    @Override
    public void gap() {
        tracker.gap();
        if (search != null) {
            search.gap();
        }
        refits.gap();
    }

    @Override
    public @Nullable Excerpt decide(Reporter reporter) {
        if (!tracker.full()) {
            return null;
        }
        Tracker closing = tracker;
        recent.add(closing);
        if (sensor.trusts(closing, point, reporter)) {
            closing.count(reporter.sample, sensor.overshoot());
            judge(reporter);
            refits.decide(tracker.regime, search != null, reporter);
        } else {
            distrust(reporter);
        }
        closing.advance();
        return accepting ? refits.present(false) : null;
    }

    /** The pane in which a sensor fault began was counted, so the windows start again once the fault is certain. */
    private void distrust(Reporter reporter) {
        if (reporter.raised(AlertKind.FLATLINE) || reporter.raised(AlertKind.CLIPPING)) {
            refits.spoil();
            tracker.empty(0);
            if (search != null) {
                search.empty();
            }
        }
    }

    private void judge(Reporter reporter) {
        if (search == null) {
            int level = tracker.departure();
            if (tracker.suspicious()) {
                evidence.add(tracker);
            } else {
                evidence.discard();
            }
            if (level < 0) {
                return;
            }
            search = new Search(Departure.of(tracker, level), point, settings.sensitivity);
            refits.afterChange(reporter.sample + window());
        }
        Search open = search;
        open.follow(tracker);
        Tracker match = open.match(tracker);
        boolean elsewhere = match != null && !match.equals(tracker);
        if (!reporter.raised(AlertKind.REGIME_CHANGE) && !elsewhere && (match != null || open.exhausted())) {
            reporter.alert(Explanation.of(point, tracker.regime, open.departure, evidence, reporter));
            evidence.discard();
        } else if (match != null) {
            arrive(match, reporter);
        }
    }

    private void arrive(Tracker match, Reporter reporter) {
        String name = match.regime.name;
        String message = (match.equals(tracker)
                        ? "The dynamics are back in regime '%s'."
                        : "The dynamics are in the known regime '%s'.")
                .formatted(name);
        reporter.alert(cleared(name, message));
        if (!match.equals(tracker)) {
            reporter.say(new Event.Regime(name, point.setpoint, message));
            recent.empty();
        }
        tracker = match;
        point.activate(match.regime);
        search = null;
        accepting = false;
        evidence.discard();
        refits.afterChange(reporter.sample);
    }

    static Event.Alert cleared(String regime, String message) {
        return new Event.Alert(
                AlertKind.REGIME_CHANGE,
                AlertState.CLEARED,
                message,
                regime,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null);
    }

    /** The excerpt to learn the present regime from. Without enough signal yet, {@link #decide} gives it later. */
    @Nullable
    Excerpt accept() {
        accepting = true;
        return refits.present(true);
    }

    /** The excerpt had too many gaps, so the next one is waited for. */
    void retry(long sample) {
        refits.afterChange(sample);
    }

    private long window() {
        return tracker.regime.baseline.embedding().window();
    }

    void save(Parts parts, StateSink sink) {
        tracker.save(parts, sink);
        sensor.write(parts.head());
        evidence.save(parts, sink);
        refits.save(parts, sink);
        parts.head().flag(accepting).flag(search != null);
        if (search != null) {
            search.save(point, parts, sink);
        }
    }

    static Watch restore(MonitorSettings settings, OperatingPoint point, Parts.Saved saved) {
        Watch watch = new Watch(settings, point);
        watch.tracker.restore(saved);
        watch.sensor.read(saved.head());
        watch.evidence.restore(saved);
        watch.refits.restore(saved);
        watch.accepting = saved.head().flag();
        watch.search = saved.head().flag() ? Search.restore(point, settings.sensitivity, saved) : null;
        return watch;
    }
}
