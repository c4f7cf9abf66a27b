package org.ergoscope.app.web;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.RawValue;
import java.nio.charset.StandardCharsets;
import java.time.InstantSource;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What the operator's page shows: the latest of every channel on the output topics. Thread-safe and bounded. */
public final class Board {
    static final int MAX_CHANNELS = 5_000;
    static final int MAX_POINTS = 600;
    static final int MAX_EVENTS = 50;

    /** In the order in which they were last heard of, so that the longest unheard makes room. */
    private final Map<String, Channel> channels = new LinkedHashMap<>();

    private final InstantSource clock;

    private static final class Channel {
        final History history = History.latest(MAX_POINTS);
        final Journal journal = new Journal(MAX_EVENTS);

        @Nullable
        ObjectNode row;

        @Nullable
        RawValue status;

        Models models = Models.NONE;
        long advancedMillis;
    }

    public Board() {
        this(InstantSource.system());
    }

    Board(InstantSource clock) {
        this.clock = clock;
    }

    /** Takes the JSON of a status or of any event, and ignores anything else. */
    public void accept(byte[] json) {
        Message.parse(json).ifPresent(this::take);
    }

    /** Drops a channel whose status was deleted from its topic. */
    public synchronized void forget(String channel) {
        channels.remove(channel);
    }

    /** A row for each channel that has a status. */
    synchronized byte[] channels(boolean ready) {
        ObjectNode json = JsonNodeFactory.instance.objectNode().put("ready", ready);
        ArrayNode rows = json.putArray("channels");
        for (Channel channel : channels.values()) {
            if (channel.row != null) {
                rows.add(channel.row.put("quiet", quietSeconds(channel)));
            }
        }
        return json.toString().getBytes(StandardCharsets.UTF_8);
    }

    synchronized Optional<byte[]> channel(String name) {
        Channel channel = channels.get(name);
        if (channel == null || channel.status == null) {
            return Optional.empty();
        }
        ObjectNode json = JsonNodeFactory.instance.objectNode().put("quiet", quietSeconds(channel));
        json.putRawValue("status", channel.status).set("history", channel.history.json());
        json.putPOJO("model", channel.models.latest()).putPOJO("baseline_model", channel.models.baseline());
        channel.journal.writeTo(json);
        return Optional.of(json.toString().getBytes(StandardCharsets.UTF_8));
    }

    private synchronized void take(Message message) {
        Channel channel = heardOf(message.channel());
        switch (message.type()) {
            case "status" -> {
                if (message.sample() != channel.history.sample()) {
                    channel.advancedMillis = clock.millis();
                }
                channel.history.add(message);
                channel.status = message.text();
                channel.row = message.fields().retain("channel", "state", "progress", "score", "alerts", "regime");
            }
            case "model" -> channel.models = channel.models.with(message);
            default -> channel.journal.add(message);
        }
    }

    private Channel heardOf(String name) {
        Channel known = channels.remove(name);
        Channel channel = known == null ? new Channel() : known;
        if (channels.size() == MAX_CHANNELS) {
            channels.remove(channels.keySet().iterator().next());
        }
        channels.put(name, channel);
        return channel;
    }

    private long quietSeconds(Channel channel) {
        return (clock.millis() - channel.advancedMillis) / 1000;
    }
}
