package org.ergoscope.app.service;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.ListConsumerGroupOffsetsOptions;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;
import org.ergoscope.app.metrics.ServiceMetrics;
import org.ergoscope.app.service.cluster.Cluster;
import org.ergoscope.app.service.cluster.Topic;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Asks the cluster once a second how far behind the applications are: for the lag metric, silence and readiness. */
final class LagProbe implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(LagProbe.class);
    private static final int TIMEOUT_MILLIS = 4_000;

    /** One failure may be no more than a change of leader. */
    private static final int OUTAGE_PROBES = 2;

    private final Cluster cluster;
    private final Backlog backlog;
    private final ServiceMetrics metrics;
    private final ScheduledExecutorService timer =
            Executors.newSingleThreadScheduledExecutor(work -> new Thread(work, "ergoscope-lag"));
    private final AtomicInteger failures = new AtomicInteger();

    LagProbe(Cluster cluster, List<Application> applications, Backlog backlog, ServiceMetrics metrics) {
        this.cluster = cluster;
        this.backlog = backlog;
        this.metrics = metrics;
        var unused = timer.scheduleWithFixedDelay(() -> probeAll(applications), 0, 1, TimeUnit.SECONDS);
    }

    boolean reachable() {
        return failures.get() < OUTAGE_PROBES;
    }

    @Override
    public void close() {
        timer.shutdownNow();
    }

    private void probeAll(List<Application> applications) {
        try {
            for (Application application : applications) {
                probe(application);
            }
            if (failures.getAndSet(0) >= OUTAGE_PROBES) {
                LOG.warn("Kafka at {} answers again.", cluster.servers());
            }
        } catch (IOException | RuntimeException e) {
            if (failures.incrementAndGet() == OUTAGE_PROBES && !timer.isShutdown()) {
                LOG.warn("Kafka at {} does not answer. Ergoscope will go on from where it was.", cluster.servers());
            }
            LOG.debug("The probe failed.", e);
        }
    }

    private void probe(Application application) throws IOException {
        Set<TopicPartition> partitions = application.partitions();
        long asked = System.currentTimeMillis();
        var ends = cluster.await(cluster.admin()
                .listOffsets(
                        partitions.stream().collect(Collectors.toMap(each -> each, each -> OffsetSpec.latest())),
                        new ListOffsetsOptions(IsolationLevel.READ_COMMITTED).timeoutMs(TIMEOUT_MILLIS))
                .all());
        Map<TopicPartition, OffsetAndMetadata> committed = cluster.await(cluster.admin()
                .listConsumerGroupOffsets(
                        application.group(), new ListConsumerGroupOffsetsOptions().timeoutMs(TIMEOUT_MILLIS))
                .partitionsToOffsetAndMetadata());
        long lag = 0;
        for (var end : ends.entrySet()) {
            OffsetAndMetadata position = committed.get(end.getKey());
            long done = position == null ? 0 : position.offset();
            String topic = end.getKey().topic();
            if (topic.equals(cluster.name(Topic.SAMPLES))) {
                backlog.probed(end.getKey().partition(), end.getValue().offset(), done, asked);
            }
            if (!topic.equals(cluster.name(Topic.COMMANDS))) {
                lag += Math.max(0, end.getValue().offset() - done);
            }
        }
        metrics.lag(application.name(), lag);
    }
}
