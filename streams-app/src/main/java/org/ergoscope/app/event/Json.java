package org.ergoscope.app.event;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.cfg.EnumFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.ser.std.ToStringSerializer;
import java.io.UncheckedIOException;
import java.time.Instant;

/** The JSON of events and status: flat objects with snake_case names, lower-case constants and no null fields. */
public final class Json {
    /** The {@code schema} field. Adding a field or a type leaves it as it is. */
    public static final int SCHEMA = 1;

    private static final ObjectMapper MAPPER = JsonMapper.builder()
            .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
            .defaultPropertyInclusion(
                    JsonInclude.Value.construct(JsonInclude.Include.NON_NULL, JsonInclude.Include.ALWAYS))
            .enable(EnumFeature.WRITE_ENUMS_TO_LOWERCASE)
            .addModule(new SimpleModule().addSerializer(Instant.class, ToStringSerializer.instance))
            .build();

    private Json() {}

    /** One line of UTF-8, without a line ending. */
    public static byte[] event(Event event) {
        ObjectNode head = head(event.body().type())
                .put("id", event.id())
                .put("channel", event.channel())
                .put("time", event.time().toString())
                .put("sample", event.sample());
        ObjectNode all = merge(head, event.body());
        if (event.place() != null) {
            merge(all, event.place()).put("message", event.message());
        }
        if (event.body() instanceof Event.Model && !all.has("model")) {
            all.putNull("model");
        }
        return bytes(all);
    }

    /** One line of UTF-8, without a line ending. */
    public static byte[] status(ChannelStatus status) {
        return bytes(merge(head("status"), status));
    }

    private static ObjectNode head(String type) {
        return MAPPER.createObjectNode().put("schema", SCHEMA).put("type", type);
    }

    private static ObjectNode merge(ObjectNode head, Object fields) {
        ObjectNode tree = MAPPER.valueToTree(fields);
        return head.setAll(tree);
    }

    private static byte[] bytes(ObjectNode node) {
        try {
            return MAPPER.writeValueAsBytes(node);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }
}
