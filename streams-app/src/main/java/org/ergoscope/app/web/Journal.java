package org.ergoscope.app.web;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.RawValue;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;

/** A channel's latest events, each once however often it is delivered. Not thread-safe. */
final class Journal {
    private final Map<String, RawValue> events = new LinkedHashMap<>();
    private final Set<String> transients = new LinkedHashSet<>();
    private final int capacity;
    private long dropped;

    Journal(int capacity) {
        this.capacity = capacity;
    }

    void add(Message event) {
        String id = event.fields().path("id").asText();
        events.put(id, event.text());
        if (event.type().equals("transient")) {
            transients.add(id);
        }
        if (events.size() > capacity) {
            // Sparks may fill half of the room, and beyond that push out only each other.
            String oldest = (transients.size() > capacity / 2 ? transients : events.keySet())
                    .iterator()
                    .next();
            events.remove(oldest);
            transients.remove(oldest);
            dropped++;
        }
    }

    void writeTo(ObjectNode channel) {
        ArrayNode array = channel.put("left_out", dropped).putArray("events");
        events.values().forEach(array::addRawValue);
    }
}
