package org.ergoscope.benchmarks.faults;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.ergoscope.app.service.cluster.Cluster;
import org.ergoscope.app.service.cluster.Topic;
import org.ergoscope.benchmarks.rig.Tap;
import org.ergoscope.benchmarks.rig.Wait;

/** What a {@code read_committed} consumer sees of one run. */
final class Observer implements AutoCloseable {
    /**
     * What must not depend on faults.
     *
     * @param counts each channel's last status, with its occupation and transition counts
     */
    record Outcome(List<JsonNode> alerts, List<JsonNode> baselines, Map<String, JsonNode> counts) {}

    private static final List<String> ON_ALERTS_TOPIC = List.of("alert", "alert_update", "transient");

    private final Cluster cluster;
    private final List<JsonNode> events = new ArrayList<>();
    private final Map<String, JsonNode> statuses = new HashMap<>();
    private final Map<String, Long> statusMillis = new HashMap<>();
    private final Tap tap;
    private long rejected;

    Observer(Cluster cluster) {
        this.cluster = cluster;
        tap = new Tap(
                cluster.consumer(Topic.ALERTS, Topic.BASELINES, Topic.MODELS, Topic.STATUS, Topic.REJECTED),
                this::take);
    }

    /** Waits until every channel has a status with more samples that was written after this call. */
    void awaitProgress() {
        long since = System.currentTimeMillis();
        Map<String, Long> before = new HashMap<>();
        Script.totals(0).keySet().forEach(channel -> before.put(channel, samples(channel)));
        before.forEach((channel, samples) -> Wait.until(
                channel + " to be processed", () -> writtenSince(channel, since) && samples(channel) > samples));
    }

    synchronized boolean learning() {
        return status(Script.LEARNER).path("state").asText().equals("learning");
    }

    synchronized long rejected() {
        return rejected;
    }

    /** Waits for the end of the input to be processed. */
    Outcome outcome(int steps) {
        Map<String, Long> totals = Script.totals(steps);
        totals.forEach((channel, total) -> Wait.until(channel + " to reach its end", () -> samples(channel) >= total));
        // Topics are read apart, so the last events may trail the last status.
        Wait.seconds(1);
        Map<String, JsonNode> counts = new HashMap<>();
        synchronized (this) {
            // The end of the input is a true silence, which shows in these fields once it has lasted.
            totals.keySet()
                    .forEach(channel -> counts.put(
                            channel,
                            status(channel).<ObjectNode>deepCopy().without(List.of("state", "message", "alerts"))));
        }
        List<JsonNode> alerts =
                select(event -> ON_ALERTS_TOPIC.contains(event.path("type").asText())
                        && !(is(event, "kind", "silence")
                                && totals.containsValue(event.path("sample").asLong())));
        return new Outcome(alerts, ofType("baseline"), counts);
    }

    /** Waits for the baselines' models, which are never shed, and tells whether every model came only once. */
    boolean modelsCameOnce() {
        int baselines = ofType("baseline").size();
        Wait.until(
                "the baselines' models",
                () -> select(event -> is(event, "cause", "baseline")).size() >= baselines);
        List<JsonNode> models = ofType("model");
        return models.stream().map(model -> model.path("id")).distinct().count() == models.size();
    }

    @Override
    public void close() {
        tap.close();
    }

    private List<JsonNode> ofType(String type) {
        return select(event -> is(event, "type", type));
    }

    /** In each channel's own order. */
    private synchronized List<JsonNode> select(Predicate<JsonNode> wanted) {
        return events.stream()
                .filter(wanted)
                .sorted(Comparator.comparing(event -> event.path("channel").asText()))
                .toList();
    }

    private static boolean is(JsonNode event, String field, String value) {
        return event.path(field).asText().equals(value);
    }

    private synchronized long samples(String channel) {
        return status(channel).path("sample").asLong();
    }

    private synchronized boolean writtenSince(String channel, long millis) {
        return statusMillis.getOrDefault(channel, 0L) > millis;
    }

    private JsonNode status(String channel) {
        return statuses.getOrDefault(channel, MissingNode.getInstance());
    }

    private synchronized void take(ConsumerRecord<String, byte[]> record) {
        if (record.topic().equals(cluster.name(Topic.REJECTED))) {
            rejected++;
        } else if (record.topic().equals(cluster.name(Topic.STATUS))) {
            statuses.put(record.key(), Tap.json(record));
            statusMillis.put(record.key(), record.timestamp());
        } else {
            events.add(Tap.json(record));
        }
    }
}
