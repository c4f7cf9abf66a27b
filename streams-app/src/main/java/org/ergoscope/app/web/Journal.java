package org.ergoscope.app.web;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.RawValue;
import java.util.LinkedHashMap;
import java.util.Map;

/** A channel's latest events, each once however often it is delivered. Not thread-safe. */
final class Journal {
    private final Map<String, RawValue> events = new LinkedHashMap<>();
    private final int capacity;
    private long dropped;

    Journal(int capacity) {
        this.capacity = capacity;
    }

    void add(Message event) {
        events.put(event.fields().path("id").asText(), event.text());
        if (events.size() > capacity) {
            events.remove(events.keySet().iterator().next());
            dropped++;
        }
    }

    void writeTo(ObjectNode channel) {
        ArrayNode array = channel.put("left_out", dropped).putArray("events");
        events.values().forEach(array::addRawValue);
    }
}
