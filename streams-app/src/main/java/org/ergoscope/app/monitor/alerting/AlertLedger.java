package org.ergoscope.app.monitor.alerting;

import java.time.Instant;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.ergoscope.app.event.AlertKind;
import org.ergoscope.app.event.AlertState;
import org.ergoscope.app.event.Event;
import org.ergoscope.app.input.Block;
import org.ergoscope.app.monitor.detection.Finding;
import org.ergoscope.app.monitor.explaining.Explanation;
import org.ergoscope.app.monitor.statistics.DriftStatistic;
import org.jspecify.annotations.Nullable;

/**
 * Remembers which alerts are raised, so that each is raised and cleared once, and stamps every event with the sample
 * and time that the channel has reached.
 */
public final class AlertLedger {
    final String channel;

    /** How many samples have been seen. */
    long sample;

    /** The latest one's time, in nanoseconds since the epoch. */
    long nanos;

    @Nullable
    String unit;

    EventSink sink = event -> {};

    private final Set<AlertKind> raised = EnumSet.noneOf(AlertKind.class);

    /** Its fields. */
    public record Snapshot(
            long sample, long nanos, @Nullable String unit, List<AlertKind> raised) {
        public static final Snapshot EMPTY = new Snapshot(0, 0, null, List.of());
    }

    public AlertLedger(String channel, Snapshot saved) {
        this.channel = channel;
        sample = saved.sample();
        nanos = saved.nanos();
        unit = saved.unit();
        raised.addAll(saved.raised());
    }

    public void sendTo(EventSink newSink) {
        sink = newSink;
    }

    public long samples() {
        return sample;
    }

    /** The block's samples from {@code from} on are next. */
    public void begin(Block block, int from) {
        nanos = block.timeAt(from);
        unit = block.unit() == null ? unit : block.unit();
    }

    /** Counts the block's samples {@code from..to)} as seen, and returns {@code to}. */
    public int advance(Block block, int from, int to) {
        sample += to - from;
        nanos = block.timeAt(to - 1);
        return to;
    }

    Instant time() {
        return Instant.ofEpochSecond(0, nanos);
    }

    boolean raised(AlertKind kind) {
        return raised.contains(kind);
    }

    List<AlertKind> raised() {
        return List.copyOf(raised);
    }

    public void say(Event.Body body) {
        sink.event(new Event(channel, time(), sample, body));
    }

    /** Says nothing if the alert is in that state already. */
    void alert(Event.Alert alert) {
        if (alert.raised() ? raised.add(alert.kind()) : raised.remove(alert.kind())) {
            say(alert);
        }
    }

    void raise(AlertKind kind, long onset, String message) {
        alert(Event.Alert.plain(kind, AlertState.RAISED, message, Math.max(0, onset)));
    }

    void clear(AlertKind kind, String message) {
        if (raised(kind)) {
            alert(Event.Alert.plain(kind, AlertState.CLEARED, message, null));
        }
    }

    /** Raises or clears an alert that only mirrors a condition. */
    public void mirror(AlertKind kind, boolean stands, String message) {
        if (!stands) {
            clear(kind, message);
        } else if (!raised(kind)) {
            raise(kind, sample, message);
        }
    }

    /** Clears the alerts that rest on a baseline which has ceased to apply. */
    void withdraw(String message) {
        clear(AlertKind.REGIME_CHANGE, message);
        clear(AlertKind.DRIFT, message);
        suspend(message);
    }

    /** Clears the alerts that say nothing while the signal is not judged. A change of regime stands until it is undone. */
    void suspend(String message) {
        clear(AlertKind.INSTABILITY, message);
        clear(AlertKind.FLATLINE, message);
        clear(AlertKind.CLIPPING, message);
    }

    /** Clears the change of regime, naming the regime that the signal is in. */
    void clearChange(String regime, String message) {
        alert(new Event.Alert(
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
                null));
    }

    void raise(AlertKind kind, String regime, Finding.Departure departure, Explanation why, String message) {
        alert(new Event.Alert(
                kind,
                AlertState.RAISED,
                message,
                regime,
                departure.score(),
                DriftStatistic.nameOf(departure.statistic()),
                why.moved(),
                why.observable(),
                why.before(),
                why.after(),
                why.wasserstein(),
                unit,
                departure.onset()));
    }

    void update(AlertKind kind, String regime, long onset, Explanation why, @Nullable Long count, String message) {
        say(new Event.AlertUpdate(
                kind, message, regime, why.moved(), why.observable(), why.before(), why.after(), unit, onset, count));
    }

    /** The latest sample's time, in seconds since the epoch. */
    double seconds() {
        return nanos * 1e-9;
    }

    public Snapshot snapshot() {
        return new Snapshot(sample, nanos, unit, raised());
    }
}
