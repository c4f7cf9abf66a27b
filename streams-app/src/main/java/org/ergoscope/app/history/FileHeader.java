package org.ergoscope.app.history;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The line of JSON that each history file starts with.
 *
 * @param figures the names of a trend file's columns
 */
record FileHeader(int version, String channel, List<String> figures) {
    static final int VERSION = 1;
    static final ObjectMapper MAPPER = new ObjectMapper();

    FileHeader(String channel, List<String> figures) {
        this(VERSION, channel, figures);
    }

    /** Empty when the line is damaged. A later release's file is refused, so that it is left untouched. */
    static Optional<FileHeader> parse(String line, Path file) throws IOException {
        JsonNode json = tree(line);
        if (json.path("version").asInt() > VERSION) {
            throw new IOException(file + " was written by a later release");
        }
        List<String> figures = new ArrayList<>();
        json.path("figures").forEach(name -> figures.add(name.asText()));
        return json.path("version").asInt() == VERSION
                ? Optional.of(new FileHeader(json.path("channel").asText(), figures))
                : Optional.empty();
    }

    /** A missing node for a line that is not JSON, as one that a crash cut short. */
    static JsonNode tree(String line) {
        try {
            return MAPPER.readTree(line);
        } catch (IOException e) {
            return MissingNode.getInstance();
        }
    }

    String line() throws IOException {
        return MAPPER.writeValueAsString(this) + "\n";
    }
}
