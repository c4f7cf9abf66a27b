package org.ergoscope.app.monitor.alerting;

import java.util.List;
import org.ergoscope.app.event.AlertKind;
import org.ergoscope.app.event.AlertState;
import org.ergoscope.app.event.Event;
import org.ergoscope.app.monitor.regimes.OperatingPoint;
import org.ergoscope.app.monitor.regimes.PointKey;
import org.ergoscope.app.monitor.regimes.Regime;
import org.ergoscope.app.monitor.sampling.SampleBuffer;
import org.ergoscope.app.monitor.sampling.SegmentCollector;
import org.ergoscope.app.monitor.sampling.SignalSegment;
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
public final class Watch {
    private final MonitorSettings settings;
    final OperatingPoint point;
    private final SensorCheck sensor = new SensorCheck();
    private final Evidence evidence;
    private final RefitScheduler refits;
    private final Recent recent = new Recent();
    private Tracker tracker;
    private @Nullable RegimeMatcher search;
    /** Whether the operator has accepted the present regime, and too little of it has been seen yet. */
    private boolean accepting;

    private Watch(MonitorSettings settings, OperatingPoint point) {
        this.settings = settings;
        this.point = point;
        evidence = new Evidence(point.key().observables().size());
        refits = new RefitScheduler(settings, point);
        tracker = new Tracker(point.active().baseline, settings.sensitivity);
    }

    /** Starts on the point's active regime, at this sample of the channel. */
    static Watch start(MonitorSettings settings, OperatingPoint point, long sample, boolean justModelled) {
        Watch watch = new Watch(settings, point);
        if (justModelled) {
            Baseline baseline = point.active().baseline;
            watch.refits.periodic(
                    sample, Math.min(baseline.samples(), SegmentCollector.AUTO_PANES * watch.window() / Window.PANES));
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

    int fill(double[][] samples, int from, int to) {
        int end = tracker.fill(samples, from, to);
        if (search != null) {
            search.fill(samples, from, end);
        }
        refits.fill(samples, from, end);
        return end;
    }

    void gap() {
        tracker.gap();
        if (search != null) {
            search.gap();
        }
        refits.gap();
    }

    @Nullable
    SignalSegment decide(AlertLedger ledger) {
        if (!tracker.full()) {
            return null;
        }
        Tracker closing = tracker;
        recent.add(closing);
        if (sensor.trusts(closing, point, ledger)) {
            closing.count(ledger.sample, sensor.overshoot());
            judge(ledger);
            refits.decide(point.active(), search != null, ledger);
        } else {
            distrust(ledger);
        }
        closing.advance();
        return accepting ? refits.present(false) : null;
    }

    /** The pane in which a sensor fault began was counted, so the windows start again once the fault is certain. */
    private void distrust(AlertLedger ledger) {
        if (ledger.raised(AlertKind.FLATLINE) || ledger.raised(AlertKind.CLIPPING)) {
            refits.spoil();
            tracker.empty(0);
            if (search != null) {
                search.empty();
            }
        }
    }

    private void judge(AlertLedger ledger) {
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
            search = new RegimeMatcher(Departure.of(tracker, level), point, settings.sensitivity);
            refits.afterChange(ledger.sample + window());
        }
        RegimeMatcher open = search;
        open.follow(tracker);
        Tracker match = open.match(tracker);
        boolean elsewhere = match != null && !match.equals(tracker);
        if (!ledger.raised(AlertKind.REGIME_CHANGE) && !elsewhere && (match != null || open.exhausted())) {
            ledger.alert(Explanation.of(point, point.active(), open.departure, evidence, ledger));
            evidence.discard();
        } else if (match != null) {
            arrive(match, ledger);
        }
    }

    private void arrive(Tracker match, AlertLedger ledger) {
        Regime regime = point.regimes().stream()
                .filter(known -> known.baseline.equals(match.baseline))
                .findFirst()
                .orElseThrow();
        String name = regime.name;
        String message = (match.equals(tracker)
                        ? "The dynamics are back in regime '%s'."
                        : "The dynamics are in the known regime '%s'.")
                .formatted(name);
        ledger.alert(cleared(name, message));
        if (!match.equals(tracker)) {
            ledger.say(new Event.Regime(name, point.key().setpoint(), message));
            recent.empty();
        }
        tracker = match;
        point.activate(regime);
        search = null;
        accepting = false;
        evidence.discard();
        refits.afterChange(ledger.sample);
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

    /** The segment to learn the present regime from. Without enough signal yet, {@link #decide} gives it later. */
    @Nullable
    SignalSegment accept() {
        accepting = true;
        return refits.present(true);
    }

    /** The segment had too many gaps, so the next one is waited for. */
    void retry(long sample) {
        refits.afterChange(sample);
    }

    private long window() {
        return tracker.baseline.embedding().window();
    }

    /** Its parts. */
    public record Snapshot(
            PointKey key,
            Tracker.Snapshot tracker,
            SensorCheck.Snapshot sensor,
            List<SampleBuffer.Chunk> evidence,
            RefitScheduler.Snapshot refits,
            boolean accepting,
            RegimeMatcher.@Nullable Snapshot search) {}

    Snapshot snapshot() {
        return new Snapshot(
                point.key(),
                tracker.snapshot(),
                sensor.snapshot(),
                evidence.snapshot(),
                refits.snapshot(),
                accepting,
                search == null ? null : search.snapshot());
    }

    Watch(MonitorSettings settings, OperatingPoint point, Snapshot saved) {
        this(settings, point);
        tracker.restore(saved.tracker());
        sensor.restore(saved.sensor());
        evidence.restore(saved.evidence());
        refits.restore(saved.refits());
        accepting = saved.accepting();
        search = saved.search() == null ? null : new RegimeMatcher(point, settings.sensitivity, saved.search());
    }
}
