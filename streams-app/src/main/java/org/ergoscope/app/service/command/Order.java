package org.ergoscope.app.service.command;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.Set;
import org.ergoscope.app.event.Json;
import org.ergoscope.app.input.Command;
import org.ergoscope.app.input.InputException;
import org.ergoscope.app.wire.Limits;
import org.jspecify.annotations.Nullable;

/**
 * A record of the commands topic, such as {@code {"command": "accept", "name": "high-flow"}}.
 *
 * @param id the sender's, repeated in the answer
 * @param name for {@code accept}
 * @param library for {@code import}: the text of an export
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Order(
        String command,
        @Nullable String id,
        @Nullable String name,
        @Nullable String library) {
    private static final Set<String> COMMANDS = Set.of("relearn", "accept", "import", "forget", "pause", "resume");
    private static final String EVERY_SIGNAL = "/*";
    private static final ObjectMapper MAPPER = new ObjectMapper()
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

    /** A record of the answers topic: every command that could be read gets exactly one. */
    @JsonInclude(JsonInclude.Include.NON_NULL)
    public record Answer(int schema, String type, @Nullable String id, String channel, boolean done, String message) {
        public static Answer decode(byte[] json) throws IOException {
            return MAPPER.readValue(json, Answer.class);
        }
    }

    /** Throws an {@link InputException} for a record that is no command. */
    public static Order decode(byte @Nullable [] json) {
        String form =
                " A command is JSON such as {\"command\": \"relearn\"}; the others are accept, import, forget, pause and resume.";
        if (json != null && json.length > Limits.RECORD_BYTES) {
            throw new InputException("The command is over the limit of " + Limits.RECORD_BYTES + " bytes.");
        }
        Order order;
        try {
            order = json == null ? null : MAPPER.readValue(json, Order.class);
        } catch (IOException e) {
            throw new InputException("The record cannot be read." + form, e);
        }
        if (order == null || !COMMANDS.contains(String.valueOf(order.command))) {
            throw new InputException("The record names no known command." + form);
        }
        if (order.id != null && order.id.length() > Limits.NAME_LENGTH) {
            throw new InputException("The command's id is longer than " + Limits.NAME_LENGTH + " characters.");
        }
        return order;
    }

    public byte[] encode() {
        return bytes(this);
    }

    /** What the names start with if this is meant for all of a stand's channels, and else null. */
    public @Nullable String standPrefix(String key) {
        boolean several = command.equals("pause") || command.equals("resume");
        return several && key.substring(Math.max(0, key.indexOf('/'))).equals(EVERY_SIGNAL)
                ? key.substring(0, key.length() - 1)
                : null;
    }

    public byte[] answer(String channel, boolean done, String message) {
        return bytes(new Answer(Json.SCHEMA, "answer", id, channel, done, message));
    }

    /** What the monitor is to do; null for {@code forget}, which does away with the monitor. */
    public @Nullable Command forMonitor() {
        return switch (command) {
            case "relearn" -> new Command.Relearn();
            case "accept" -> new Command.Accept(Objects.requireNonNullElse(name, ""));
            case "import" -> new Command.Import(Objects.requireNonNullElse(library, ""));
            case "pause" -> new Command.Pause();
            case "resume" -> new Command.Resume();
            default -> null;
        };
    }

    private static byte[] bytes(Object value) {
        try {
            return MAPPER.writeValueAsBytes(value);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }
}
