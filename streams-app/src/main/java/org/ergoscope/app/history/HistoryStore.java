package org.ergoscope.app.history;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.RawValue;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The history of all channels, in the signal's own time. Nothing of it is on the heap, and adding a status or an event
 * twice changes nothing. Thread-safe.
 */
public final class HistoryStore implements AutoCloseable {
    /** The most that a channel's two files take. */
    public static final int MAX_CHANNEL_BYTES = TrendFile.MAX_BYTES + EventFile.MAX_BYTES;

    private static final Logger LOG = LoggerFactory.getLogger(HistoryStore.class);

    /** Some hundreds of events, which is as many as a view can list and mark. */
    private static final int VIEW_EVENT_BYTES = 200 << 10;

    private static final Duration WARNING_INTERVAL = Duration.ofMinutes(10);

    private final Path folder;
    private @Nullable FileChannel lock;
    private Instant warned = Instant.MIN;
    private boolean writer;

    private interface Change {
        void make() throws IOException;
    }

    /** Instances that share a data folder share its history: one of them at a time writes it. */
    public HistoryStore(Path folder) {
        this.folder = folder;
    }

    public void addStatus(String channel, JsonNode status) {
        time(status).ifPresent(time -> change(() -> trend(channel).add(TrendPoint.of(time, StatusFigures.of(status)))));
    }

    /** An alert's score joins the trend, since a brief one may fall between two statuses. */
    public void addEvent(String channel, JsonNode event) {
        time(event)
                .ifPresent(time -> change(() -> {
                    events(channel).add(event);
                    if (event.path("score").isNumber()) {
                        trend(channel)
                                .add(TrendPoint.of(
                                        time,
                                        Map.of("score", event.path("score").doubleValue())));
                    }
                }));
    }

    public void forget(String channel) {
        change(() -> {
            Files.deleteIfExists(file(channel, ".trend"));
            Files.deleteIfExists(file(channel, ".events"));
        });
    }

    /**
     * The {@code trend} as {@link TrendPoint#json} writes it, the {@code events}, and how many were {@code left_out}.
     *
     * @param from in seconds since the epoch, like {@code to}
     */
    public synchronized ObjectNode view(String channel, double from, double to) throws IOException {
        ObjectNode view = JsonNodeFactory.instance.objectNode();
        view.set("trend", TrendPoint.json(trend(channel).read(from, to)));
        List<EventFile.Line> all = events(channel).read().stream()
                .filter(line -> line.time() >= from && line.time() <= to)
                .toList();
        List<EventFile.Line> kept = EventFile.thin(all, VIEW_EVENT_BYTES);
        ArrayNode events = view.put("left_out", all.size() - kept.size()).putArray("events");
        kept.forEach(line -> events.addRawValue(new RawValue(line.json())));
        return view;
    }

    @Override
    public synchronized void close() throws IOException {
        if (lock != null) {
            lock.close();
        }
    }

    /** Of a status or an event, in seconds since the epoch. */
    static OptionalDouble time(JsonNode message) {
        try {
            Instant time = Instant.parse(message.path("time").asText());
            return OptionalDouble.of(time.getEpochSecond() + time.getNano() / 1e9);
        } catch (DateTimeParseException e) {
            return OptionalDouble.empty();
        }
    }

    /** A history that cannot be written must not stop the live page. */
    private synchronized void change(Change change) {
        try {
            writer = writer || acquire();
            if (writer) {
                change.make();
            }
        } catch (IOException e) {
            if (Instant.now().minus(WARNING_INTERVAL).isAfter(warned)) {
                warned = Instant.now();
                LOG.warn("The page's history is not being kept: {}.", e.getMessage());
            }
        }
    }

    private boolean acquire() throws IOException {
        if (lock == null) {
            Files.createDirectories(folder);
            lock = FileChannel.open(folder.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        }
        try {
            return lock.tryLock() != null;
        } catch (OverlappingFileLockException e) {
            return false;
        }
    }

    private TrendFile trend(String channel) {
        return new TrendFile(file(channel, ".trend"), channel);
    }

    private EventFile events(String channel) {
        return new EventFile(file(channel, ".events"), channel);
    }

    /** A channel's name may be any text, so its files are named by a hash of it. */
    private Path file(String channel, String extension) {
        return folder.resolve(UUID.nameUUIDFromBytes(channel.getBytes(UTF_8)) + extension);
    }
}
