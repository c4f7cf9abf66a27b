package org.ergoscope.app.web;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The page's pictures for a recording, as one HTML file that needs no network. Its size is bounded however many
 * statuses it is given. Not thread-safe.
 */
public final class Report {
    static final int MAX_POINTS = 2_000;
    static final int MAX_EVENTS = 1_000;

    private final Map<String, ReportedChannel> channels = new LinkedHashMap<>();

    private String source = "";

    private record ReportedChannel(RecordingTrend trend, Journal journal, ReportMoments moments) {
        ReportedChannel() {
            this(new RecordingTrend(MAX_POINTS), new Journal(MAX_EVENTS), new ReportMoments());
        }
    }

    /** Names the file and the columns that the report is of. */
    public void source(Path file, List<String> columns) {
        String name = file.toString().equals("-") ? "standard input" : String.valueOf(file.getFileName());
        source = String.join(", ", columns) + " of " + name;
    }

    /** Takes the JSON of a status or of any event, in the recording's order. Some hundreds of statuses draw well. */
    public void accept(byte[] json) {
        Message.parse(json).ifPresent(this::take);
    }

    /** Writes the report, replacing any file of that name. */
    public void write(Path file) throws IOException {
        ArrayNode json = JsonNodeFactory.instance.arrayNode();
        channels.forEach((name, channel) -> {
            ObjectNode node =
                    json.addObject().put("channel", name).put("source", source).set("trend", channel.trend.json());
            channel.journal.writeTo(node);
            channel.moments.writeTo(node);
        });
        try {
            Files.write(file, Document.report(json.toString()).html());
        } catch (FileSystemException e) {
            throw new IOException("Cannot write the report '%s': %s.".formatted(file, reason(e)), e);
        }
    }

    private void take(Message message) {
        ReportedChannel channel = channels.computeIfAbsent(message.channel(), unused -> new ReportedChannel());
        switch (message.type()) {
            case "status" -> {
                channel.trend.add(message);
                channel.moments.status(message);
            }
            case "model" -> channel.moments.model(message);
            default -> {
                channel.journal.add(message);
                channel.moments.mark();
            }
        }
    }

    private static String reason(FileSystemException e) {
        if (e instanceof NoSuchFileException) {
            return "its folder does not exist";
        }
        return e instanceof AccessDeniedException ? "permission denied" : String.valueOf(e.getReason());
    }
}
