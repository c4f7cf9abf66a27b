package org.ergoscope.app.web;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.RawValue;
import java.io.IOException;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.Optional;
import org.ergoscope.app.event.Json;

/**
 * A status or an event as it was published.
 *
 * @param time in seconds since the epoch
 */
record Message(String type, String channel, double time, long sample, ObjectNode fields) {
    private static final ObjectMapper MAPPER = new ObjectMapper();

    /** Empty for anything else, or another schema's: whoever may write to the topics may write anything. */
    static Optional<Message> parse(byte[] json) {
        try {
            if (!(MAPPER.readTree(json) instanceof ObjectNode fields)
                    || fields.path("schema").asInt() != Json.SCHEMA
                    || !fields.path("channel").isTextual()
                    || !listable(fields)) {
                return Optional.empty();
            }
            Instant time = Instant.parse(fields.path("time").asText());
            return Optional.of(new Message(
                    fields.path("type").asText(),
                    fields.path("channel").asText(),
                    time.getEpochSecond() + time.getNano() / 1e9,
                    fields.path("sample").asLong(),
                    fields));
        } catch (IOException | DateTimeParseException e) {
            return Optional.empty();
        }
    }

    /** One status without the fields of its row would break the list of all channels. */
    private static boolean listable(ObjectNode fields) {
        return !fields.path("type").asText().equals("status")
                || (fields.path("state").isTextual()
                        && fields.path("score").isNumber()
                        && fields.path("alerts").isArray());
    }

    /** The fields as text, which takes a tenth of a tree's memory and is not encoded again for each request. */
    RawValue text() {
        return new RawValue(fields.toString());
    }
}
