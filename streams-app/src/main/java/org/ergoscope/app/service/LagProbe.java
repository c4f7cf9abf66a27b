package org.ergoscope.app.service;

import java.io.IOException;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.ListConsumerGroupOffsetsOptions;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.ListOffsetsResult;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;
import org.ergoscope.app.metrics.ServiceMetrics;
import org.ergoscope.app.service.cluster.Cluster;
import org.ergoscope.app.service.cluster.Topic;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Asks the cluster how far behind the applications are: for the lag metrics, silence and readiness. */
final class LagProbe {
    private static final Logger LOG = LoggerFactory.getLogger(LagProbe.class);
    private static final int TIMEOUT_MILLIS = 4_000;

    /** One failure may be no more than a change of leader. */
    private static final int OUTAGE_PROBES = 2;

    /** Longer than a transaction may last, so that one which times out and is done again is no stall. */
    private static final Duration STALL = Duration.ofSeconds(15);

    private final Cluster cluster;
    private final ServiceMetrics metrics;
    private final Map<Application, Backlog> backlogs = new LinkedHashMap<>();
    private int failures;
    private boolean stalled;
    private volatile boolean advancing = true;

    LagProbe(Cluster cluster, ServiceMetrics metrics) {
        this.cluster = cluster;
        this.metrics = metrics;
    }

    /** Before the first probe. */
    void watch(Application application, Backlog backlog) {
        backlogs.put(application, backlog);
    }

    /** Whether the cluster answers, and every partition with records waiting has lately had a commit. */
    boolean advancing() {
        return advancing;
    }

    /** About once a second, by one thread at a time. */
    void probe() {
        try {
            for (var each : backlogs.entrySet()) {
                probe(each.getKey(), each.getValue());
            }
            if (failures >= OUTAGE_PROBES) {
                LOG.warn("Kafka at {} answers again.", cluster.servers());
            }
            failures = 0;
            noteStall();
        } catch (IOException | RuntimeException e) {
            if (++failures == OUTAGE_PROBES && !Thread.currentThread().isInterrupted()) {
                LOG.warn("Kafka at {} does not answer. Ergoscope will go on from where it was.", cluster.servers());
            }
            LOG.debug("The probe failed.", e);
        }
        advancing = failures < OUTAGE_PROBES && !stalled;
    }

    private void noteStall() {
        boolean before = stalled;
        stalled =
                backlogs.values().stream().anyMatch(backlog -> backlog.stalled().compareTo(STALL) >= 0);
        if (stalled && !before) {
            LOG.warn("Records are waiting, but nothing has been committed for {} s.", STALL.toSeconds());
        } else if (before && !stalled) {
            LOG.warn("Commits advance again.");
        }
    }

    private void probe(Application application, Backlog backlog) throws IOException {
        Set<TopicPartition> partitions = application.partitions().stream()
                .filter(each -> !each.topic().equals(cluster.name(Topic.COMMANDS)))
                .collect(Collectors.toSet());
        long asked = System.currentTimeMillis();
        ListOffsetsResult latest = offsets(partitions, OffsetSpec.latest());
        ListOffsetsResult earliest = offsets(partitions, OffsetSpec.earliest());
        var ends = cluster.await(latest.all());
        var firsts = cluster.await(earliest.all());
        Map<TopicPartition, OffsetAndMetadata> positions = cluster.await(cluster.admin()
                .listConsumerGroupOffsets(
                        application.group(), new ListConsumerGroupOffsetsOptions().timeoutMs(TIMEOUT_MILLIS))
                .partitionsToOffsetAndMetadata());
        backlog.retain(partitions.stream().map(TopicPartition::partition).collect(Collectors.toSet()));
        long lag = 0;
        for (TopicPartition partition : partitions) {
            OffsetAndMetadata position = positions.get(partition);
            long committed = position == null ? 0 : position.offset();
            long first = Objects.requireNonNull(firsts.get(partition)).offset();
            long end = Objects.requireNonNull(ends.get(partition)).offset();
            backlog.probed(partition.partition(), first, end, committed, asked);
            lag += Math.max(0, end - Math.max(first, committed));
        }
        metrics.lag(application.name(), lag);
        metrics.waited(application.name(), backlog.furthestBehind());
    }

    private ListOffsetsResult offsets(Set<TopicPartition> partitions, OffsetSpec which) {
        return cluster.admin()
                .listOffsets(
                        partitions.stream().collect(Collectors.toMap(each -> each, each -> which)),
                        new ListOffsetsOptions(IsolationLevel.READ_COMMITTED).timeoutMs(TIMEOUT_MILLIS));
    }
}
