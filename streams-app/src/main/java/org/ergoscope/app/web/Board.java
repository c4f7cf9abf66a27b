package org.ergoscope.app.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.RawValue;
import java.io.IOException;
import java.time.InstantSource;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.ergoscope.app.history.HistoryStore;
import org.jspecify.annotations.Nullable;

/** What the operator's page shows: the latest of every channel on the output topics. Thread-safe and bounded. */
public final class Board {
    private static final int MAX_CHANNELS = 5_000;
    static final int MAX_EVENTS = 50;

    /** The fields of a status that the list of all channels shows. */
    private static final List<String> ROW =
            List.of("channel", "state", "progress", "score", "alerts", "regime", "unit", "present", "margin");

    /** In the order in which they were last heard of, so that the longest unheard makes room. */
    private final Map<String, BoardEntry> channels = new LinkedHashMap<>();

    private final HistoryStore history;
    private final InstantSource clock;
    private final int maxChannels;

    private static final class BoardEntry {
        final Journal journal = new Journal(MAX_EVENTS);

        @Nullable
        ObjectNode row;

        @Nullable
        RawValue status;

        @Nullable
        ObjectNode lastAlert;

        Models models = Models.NONE;
        long sample = -1;
        double time;
        long advancedMillis;
    }

    public Board(HistoryStore history) {
        this(history, InstantSource.system(), MAX_CHANNELS);
    }

    Board(HistoryStore history, InstantSource clock, int maxChannels) {
        this.maxChannels = maxChannels;
        this.history = history;
        this.clock = clock;
    }

    /** Takes the JSON of a status or of any event, and ignores anything else. */
    public void accept(byte[] json) {
        Message.parse(json).ifPresent(message -> {
            if (message.type().equals("status")) {
                history.addStatus(message.channel(), message.fields());
            } else if (!message.type().equals("model")) {
                history.addEvent(message.channel(), message.fields());
            }
            take(message);
        });
    }

    /** Drops a channel whose status was deleted from its topic. */
    public synchronized void forget(String channel) {
        channels.remove(channel);
    }

    public void forgetHistory(String channel) {
        history.forget(channel);
    }

    /** A row for each channel that has a status. */
    synchronized byte[] channels(boolean ready) {
        ObjectNode json = JsonNodeFactory.instance.objectNode().put("ready", ready);
        ArrayNode rows = json.putArray("channels");
        for (BoardEntry channel : channels.values()) {
            if (channel.row != null) {
                rows.add(channel.row.put("quiet", quietSeconds(channel)).putPOJO("last_alert", channel.lastAlert));
            }
        }
        return json.toString().getBytes(UTF_8);
    }

    synchronized Optional<byte[]> channel(String name) {
        BoardEntry channel = channels.get(name);
        if (channel == null || channel.status == null) {
            return Optional.empty();
        }
        ObjectNode json = JsonNodeFactory.instance.objectNode().put("quiet", quietSeconds(channel));
        json.putRawValue("status", channel.status);
        json.putPOJO("model", channel.models.latest()).putPOJO("baseline_model", channel.models.baseline());
        channel.journal.writeTo(json);
        return Optional.of(json.toString().getBytes(UTF_8));
    }

    /** So many seconds of a channel's history, up to its latest sample. */
    Optional<byte[]> history(String name, double seconds) throws IOException {
        double end;
        synchronized (this) {
            BoardEntry channel = channels.get(name);
            if (channel == null) {
                return Optional.empty();
            }
            end = channel.time;
        }
        return Optional.of(history.view(name, end - seconds, end).toString().getBytes(UTF_8));
    }

    private synchronized void take(Message message) {
        BoardEntry channel = heardOf(message.channel());
        ObjectNode fields = message.fields();
        switch (message.type()) {
            case "status" -> {
                if (message.sample() != channel.sample) {
                    channel.advancedMillis = clock.millis();
                }
                channel.sample = message.sample();
                channel.time = message.time();
                channel.status = message.text();
                JsonNode mode = fields.path("modes").get(0);
                channel.row = fields.retain(ROW).set("mode", mode);
            }
            case "model" -> channel.models = channel.models.with(message);
            default -> {
                channel.journal.add(message);
                if (fields.path("state").asText().equals("raised")) {
                    channel.lastAlert = fields.retain("id", "time", "kind");
                }
            }
        }
    }

    private BoardEntry heardOf(String name) {
        BoardEntry known = channels.remove(name);
        BoardEntry channel = known == null ? new BoardEntry() : known;
        if (channels.size() == maxChannels) {
            channels.remove(channels.keySet().iterator().next());
        }
        channels.put(name, channel);
        return channel;
    }

    private long quietSeconds(BoardEntry channel) {
        return (clock.millis() - channel.advancedMillis) / 1000;
    }
}
