package org.ergoscope.app.history;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * One channel's events as JSON Lines after a {@link FileHeader}. When the file is full, and when too many are asked for,
 * the oldest transients go first, then the oldest news, and the oldest alerts last.
 */
final class EventFile {
    static final int MAX_BYTES = 512 << 10;

    /** A full file is cut to this, so that it is seldom rewritten. */
    private static final int THINNED_BYTES = MAX_BYTES * 3 / 4;

    private final Path path;
    private final String channel;

    /** @param rank the higher, the longer it is kept */
    record Line(double time, int rank, String json) {
        int bytes() {
            return json.getBytes(UTF_8).length + 1;
        }
    }

    EventFile(Path path, String channel) {
        this.path = path;
        this.channel = channel;
    }

    /** An event that is added again is read once. */
    void add(JsonNode event) throws IOException {
        // The line feed comes first, so that a line which a crash cut short cannot spoil the next.
        byte[] line = ("\n" + event).getBytes(UTF_8);
        if (!hasHeader() || Files.size(path) + line.length > MAX_BYTES) {
            rewrite(thin(read(), THINNED_BYTES));
        }
        if (line.length <= MAX_BYTES - THINNED_BYTES) {
            Files.write(path, line, StandardOpenOption.APPEND);
        }
    }

    /** In the order of their times. */
    List<Line> read() throws IOException {
        if (!hasHeader()) {
            return List.of();
        }
        Map<String, Line> byId = new LinkedHashMap<>();
        new String(Files.readAllBytes(path), UTF_8).lines().skip(1).forEach(json -> {
            JsonNode event = FileHeader.tree(json);
            HistoryStore.time(event)
                    .ifPresent(time -> byId.put(event.path("id").asText(), new Line(time, rank(event), json)));
        });
        return byId.values().stream()
                .sorted(Comparator.comparingDouble(Line::time))
                .toList();
    }

    /** The most important lines that fit in so many bytes, in their order. */
    static List<Line> thin(List<Line> lines, int bytes) {
        Set<Line> dropped = new HashSet<>();
        long excess = lines.stream().mapToLong(Line::bytes).sum() - bytes;
        for (Line line :
                lines.stream().sorted(Comparator.comparingInt(Line::rank)).toList()) {
            if (excess > 0) {
                dropped.add(line);
                excess -= line.bytes();
            }
        }
        return lines.stream().filter(line -> !dropped.contains(line)).toList();
    }

    private static int rank(JsonNode event) {
        return switch (event.path("type").asText()) {
            case "transient" -> 0;
            case "alert" -> 2;
            default -> 1;
        };
    }

    private boolean hasHeader() throws IOException {
        if (!Files.exists(path)) {
            return false;
        }
        try (BufferedReader in = new BufferedReader(new InputStreamReader(Files.newInputStream(path), UTF_8))) {
            return FileHeader.parse(Objects.requireNonNullElse(in.readLine(), ""), path)
                    .isPresent();
        }
    }

    private void rewrite(List<Line> lines) throws IOException {
        Path draft = path.resolveSibling(path.getFileName() + ".new");
        String header = new FileHeader(channel, List.of()).line();
        Files.writeString(draft, lines.stream().map(Line::json).collect(Collectors.joining("\n", header, "")));
        Files.move(draft, path, StandardCopyOption.ATOMIC_MOVE);
    }
}
