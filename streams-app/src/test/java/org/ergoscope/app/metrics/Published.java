package org.ergoscope.app.metrics;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.ergoscope.app.event.AlertKind;
import org.ergoscope.app.event.AlertState;
import org.ergoscope.app.event.ChannelStatus;
import org.ergoscope.app.event.ChannelStatus.State;
import org.ergoscope.app.event.Event;
import org.ergoscope.app.event.FitRequest;
import org.ergoscope.app.event.ModeReport;
import org.ergoscope.app.event.Summary;

/** Made-up statuses and events of a channel at 1 kHz, for the tests of what shows them. */
public final class Published {
    /** Markup, a quote and a backslash: each breaks a careless page, label or query. */
    public static final String AWKWARD = "<img src=x onerror=alert(1)>/\"q\\";

    private Published() {}

    public static ChannelStatus status(String channel, int second, double score) {
        return status(channel, second, score, Summary.of(4, 1, 3, 50));
    }

    public static ChannelStatus status(String channel, int second, double score, Summary present) {
        return new ChannelStatus(
                channel,
                Instant.ofEpochSecond(second),
                1000L * second,
                score >= 1 ? State.ALERTING : State.WATCHING,
                "Watching.",
                1,
                "baseline",
                null,
                List.of("baseline"),
                List.of("value"),
                "A",
                1000,
                7,
                3,
                2,
                score,
                ChannelStatus.STATISTICS.stream().collect(Collectors.toMap(name -> name, name -> score / 2)),
                score >= 1 ? List.of(AlertKind.REGIME_CHANGE) : List.of(),
                Summary.of(4, 1, 3, 50),
                present,
                null,
                null,
                4,
                Map.of("level", 0.3),
                null,
                List.of(new ModeReport(50, -6.0, -7.0, -5.0)),
                new ChannelStatus.Margin(-12.0, 0.5, 12.0),
                9);
    }

    public static Event alert(String channel, int second, AlertState state) {
        return event(channel, second, Event.Alert.plain(AlertKind.REGIME_CHANGE, state, "It changed.", null));
    }

    public static Event model(String channel, int second, FitRequest.Cause cause) {
        ObjectNode model = JsonNodeFactory.instance.objectNode();
        model.putArray("parameters").add(1.5);
        model.putObject("picture").put("delay", 0.005);
        Map<String, Double> quality = Map.of("score", 0.9, "frequency_error", 0.01, "rms_error", 0.02);
        return event(
                channel,
                second,
                new Event.Model(true, 50.5, "limit_cycle", List.of(), quality, null, cause, 0.25, "It fits.", model));
    }

    private static Event event(String channel, int second, Event.Body body) {
        return new Event(channel, Instant.ofEpochSecond(second), 1000L * second, body);
    }
}
