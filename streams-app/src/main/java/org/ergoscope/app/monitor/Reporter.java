package org.ergoscope.app.monitor;

import java.time.Instant;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.ergoscope.app.event.AlertKind;
import org.ergoscope.app.event.AlertState;
import org.ergoscope.app.event.Event;
import org.ergoscope.app.event.FitRequest;
import org.ergoscope.app.monitor.sampling.Excerpt;
import org.ergoscope.app.monitor.sampling.Tape;
import org.ergoscope.app.monitor.saved.In;
import org.ergoscope.app.monitor.saved.Out;
import org.ergoscope.app.monitor.scoring.Regime;
import org.jspecify.annotations.Nullable;

/** A channel's voice. It knows where the channel has got to, and sees that each alert is raised and cleared once. */
final class Reporter {
    final String channel;
    /** How many samples have been seen. */
    long sample;
    /** The latest one's time, in nanoseconds since the epoch. */
    long nanos;

    @Nullable
    String unit;

    MonitorListener listener = event -> {};

    private final Set<AlertKind> raised = EnumSet.noneOf(AlertKind.class);

    Reporter(String channel) {
        this.channel = channel;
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

    void say(Event.Body body) {
        listener.event(new Event(channel, time(), sample, body));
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

    /** Clears the alerts that rest on a baseline which has ceased to apply. */
    void withdraw(String message) {
        clear(AlertKind.REGIME_CHANGE, message);
        clear(AlertKind.FLATLINE, message);
        clear(AlertKind.CLIPPING, message);
    }

    /** Asks for a model of the excerpt's end, in the regime's delay coordinates while those still suit the signal. */
    void fit(FitRequest.Cause cause, OperatingPoint point, Regime regime, Excerpt excerpt) {
        int known = regime.baseline.embedding().delay();
        int natural = excerpt.embedding().delay();
        int delay = Math.max(known, natural) <= 1.5 * Math.min(known, natural) ? known : natural;
        int from = Math.max(0, excerpt.length() - FitRequest.MAX_VALUES / excerpt.observables());
        listener.fit(new FitRequest(
                channel,
                time(),
                sample,
                cause,
                point.qualified(regime),
                point.hertz() / excerpt.embedding().decimation(),
                delay / point.hertz(),
                excerpt.embedding().dimension(),
                point.observables,
                unit,
                new Tape(excerpt.slots()).copy(from, excerpt.length())));
    }

    void write(Out out) {
        out.whole(sample).whole(nanos).optionalText(unit).whole(raised.size());
        raised.forEach(kind -> out.text(kind.name()));
    }

    void read(In in) {
        sample = in.whole();
        nanos = in.whole();
        unit = in.optionalText();
        for (int count = in.count(); count > 0; count--) {
            raised.add(AlertKind.valueOf(in.text()));
        }
    }
}
