package org.ergoscope.app.service.client;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.ergoscope.app.capture.CapturePart;
import org.ergoscope.app.capture.EventCapture;
import org.ergoscope.app.input.InputException;
import org.ergoscope.app.service.cluster.Cluster;
import org.ergoscope.app.service.cluster.Failures;
import org.ergoscope.app.service.cluster.Topic;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Finds captures on their topics. Its first search reads them through, to note where each capture's parts lie, and later
 * ones read only what is new. Thread-safe.
 */
public final class CaptureReader implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(CaptureReader.class);
    private static final ObjectMapper MAPPER = new ObjectMapper();
    private static final Duration POLL = Duration.ofMillis(100);
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    private final Cluster cluster;
    private final KafkaConsumer<String, byte[]> consumer;
    private final Map<TopicPartition, Long> indexedTo = new HashMap<>();

    /** By event id, the oldest first. */
    private final Map<String, CaptureEntry> index = new LinkedHashMap<>();

    private record CaptureEntry(
            String channel, String type, String kind, TopicPartition partition, List<Long> offsets) {
        /** The samples say little about why they stopped coming. */
        boolean aboutTheFeed() {
            return kind.equals("silence") || kind.equals("input");
        }
    }

    public CaptureReader(Cluster cluster) {
        this.cluster = cluster;
        // Without a short wait, a fetch ahead at a topic's end would hold up the next search.
        consumer = cluster.groupConsumer(Map.of("fetch.max.wait.ms", 10));
    }

    /** Empty when the event has no capture, or newer ones have pushed it out. */
    public synchronized Optional<EventCapture> find(String id) throws IOException {
        return search(() -> index.containsKey(id) ? Optional.of(id) : Optional.empty());
    }

    /**
     * The capture that a user has asked for.
     *
     * @param channel that the capture must be of, if any
     * @param id the event's; null for the channel's latest alert about its signal, or failing that about its feed
     * @throws InputException when there is no such capture
     */
    public synchronized EventCapture require(@Nullable String channel, @Nullable String id) throws IOException {
        EventCapture capture = (id == null ? latest(channel) : find(id))
                .orElseThrow(() -> new InputException(
                        id == null
                                ? "Channel '%s' has no capture of an alert. Check its name.".formatted(channel)
                                : ("There is no capture of event '%s'. Only a raised alert, an update and a transient have one,"
                                                + " and the oldest make room for new ones.")
                                        .formatted(id)));
        if (channel != null && !channel.equals(capture.channel())) {
            throw new InputException("Event '%s' is of channel '%s'.".formatted(id, capture.channel()));
        }
        return capture;
    }

    private Optional<EventCapture> latest(@Nullable String channel) throws IOException {
        return search(() -> index.entrySet().stream()
                .filter(each -> each.getValue().channel.equals(channel)
                        && each.getValue().type.equals("alert"))
                .reduce((earlier, later) ->
                        later.getValue().aboutTheFeed() && !earlier.getValue().aboutTheFeed() ? earlier : later)
                .map(Map.Entry::getKey));
    }

    @Override
    public void close() {
        consumer.wakeup();
        synchronized (this) {
            consumer.close(CloseOptions.timeout(Duration.ZERO));
        }
    }

    private Optional<EventCapture> search(Supplier<Optional<String>> choice) throws IOException {
        try {
            catchUp(Topic.CAPTURES);
            catchUp(Topic.TRANSIENT_CAPTURES);
            Optional<String> id = choice.get();
            return id.isEmpty() ? Optional.empty() : fetch(id.get());
        } catch (KafkaException e) {
            throw Failures.explain(e, cluster.servers());
        }
    }

    private Optional<EventCapture> fetch(String id) throws IOException {
        CaptureEntry entry = Objects.requireNonNull(index.get(id));
        List<CapturePart> parts = new ArrayList<>();
        for (long offset : entry.offsets) {
            read(entry.partition, offset, offset + 1, (record, part) -> parts.add(part));
        }
        boolean whole = !parts.isEmpty()
                && parts.get(0).event() != null
                && parts.stream().allMatch(part -> part.id().equals(id));
        return whole ? Optional.of(new EventCapture(parts)) : Optional.empty();
    }

    private void catchUp(Topic topic) throws IOException {
        String name = cluster.name(topic);
        List<TopicPartition> partitions = consumer.partitionsFor(name, PATIENCE).stream()
                .map(each -> new TopicPartition(name, each.partition()))
                .toList();
        consumer.assign(partitions);
        Map<TopicPartition, Long> starts = consumer.beginningOffsets(partitions, PATIENCE);
        for (Map.Entry<TopicPartition, Long> end :
                consumer.endOffsets(partitions, PATIENCE).entrySet()) {
            TopicPartition partition = end.getKey();
            long start = starts.getOrDefault(partition, 0L);
            long known = indexedTo.getOrDefault(partition, 0L);
            boolean madeAfresh = end.getValue() < known;
            index.values()
                    .removeIf(
                            entry -> entry.partition.equals(partition) && (madeAfresh || entry.offsets.get(0) < start));
            read(partition, madeAfresh ? start : Math.max(start, known), end.getValue(), this::note);
            indexedTo.put(partition, end.getValue());
        }
    }

    private interface PartVisitor {
        void visit(ConsumerRecord<String, byte[]> record, CapturePart part) throws IOException;
    }

    private void note(ConsumerRecord<String, byte[]> record, CapturePart part) throws IOException {
        if (part.event() != null) {
            JsonNode event = MAPPER.readTree(part.event());
            index.remove(part.id());
            index.put(
                    part.id(),
                    new CaptureEntry(
                            event.path("channel").asText(),
                            event.path("type").asText(),
                            event.path("kind").asText(),
                            new TopicPartition(record.topic(), record.partition()),
                            new ArrayList<>()));
        }
        CaptureEntry entry = index.get(part.id());
        if (entry != null && !entry.offsets.contains(record.offset())) {
            entry.offsets.add(record.offset());
        }
    }

    private void read(TopicPartition partition, long from, long to, PartVisitor visitor) throws IOException {
        consumer.assign(List.of(partition));
        consumer.seek(partition, from);
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (consumer.position(partition, PATIENCE) < to) {
            if (System.nanoTime() > deadline) {
                throw new IOException("Topic " + partition.topic() + " could not be read to its end.");
            }
            for (ConsumerRecord<String, byte[]> record : consumer.poll(POLL)) {
                deadline = System.nanoTime() + PATIENCE.toNanos();
                try {
                    if (record.offset() < to && record.value() != null) {
                        visitor.visit(record, CapturePart.decode(record.value()));
                    }
                } catch (IOException e) {
                    LOG.warn("Offset {} of {} is skipped. {}", record.offset(), record.topic(), e.getMessage());
                }
            }
        }
    }
}
