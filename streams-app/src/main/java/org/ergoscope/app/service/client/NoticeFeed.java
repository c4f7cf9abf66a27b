package org.ergoscope.app.service.client;

import io.micrometer.core.instrument.Gauge;
import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.CommitFailedException;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.ergoscope.app.metrics.ServiceMetrics;
import org.ergoscope.app.notice.NoticeWriter;
import org.ergoscope.app.notice.Webhook;
import org.ergoscope.app.service.cluster.Cluster;
import org.ergoscope.app.service.cluster.Failures;
import org.ergoscope.app.service.cluster.Topic;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Posts the alerts topic to the webhook, in order and at least once: its place is a consumer group's offset, which is
 * committed only after the webhook has taken a notice. The group also sees to it that one instance posts at a time.
 */
final class NoticeFeed implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(NoticeFeed.class);
    private static final Duration POLL = Duration.ofMillis(500);
    private static final long FIRST_RETRY_MILLIS = 1000;
    private static final long LONGEST_RETRY_MILLIS = 30_000;

    /** How soon after a crash the next process may take over. */
    private static final int SESSION_MILLIS = 10_000;

    private final NoticeWriter writer;
    private final Webhook webhook;
    private final KafkaConsumer<String, byte[]> consumer;
    private final Thread thread = new Thread(this::run, "ergoscope-notices");
    private final CountDownLatch stop = new CountDownLatch(1);
    private long retryMillis;

    /** When the notice in hand was committed, or 0 while there is none. */
    private volatile long waitingSince;

    NoticeFeed(Cluster cluster, NoticeWriter writer, Webhook webhook, ServiceMetrics metrics) {
        this.writer = writer;
        this.webhook = webhook;
        consumer = cluster.groupConsumer(Map.of(
                "group.id",
                cluster.prefix() + ".notify",
                "group.protocol",
                "classic",
                "session.timeout.ms",
                SESSION_MILLIS,
                "heartbeat.interval.ms",
                SESSION_MILLIS / 5,
                "auto.offset.reset",
                "earliest",
                "enable.auto.commit",
                false,
                "max.poll.records",
                1));
        try {
            startFromNowIfNew(cluster.name(Topic.ALERTS));
        } catch (KafkaException e) {
            consumer.close(CloseOptions.timeout(Duration.ZERO));
            throw e;
        }
        consumer.subscribe(List.of(cluster.name(Topic.ALERTS)));
        Gauge.builder("ergoscope.notify.waiting", this::waitingSeconds)
                .baseUnit("seconds")
                .description("The age of the oldest notice that the webhook has not taken, or 0.")
                .register(metrics.registry());
        thread.setDaemon(true);
        thread.start();
    }

    /** A post in hand is finished first, so that a clean restart does not send it twice. */
    @Override
    public void close() throws InterruptedException {
        stop.countDown();
        thread.join(Duration.ofSeconds(15).toMillis());
    }

    private double waitingSeconds() {
        long since = waitingSince;
        return since == 0 ? 0 : Math.max(0, System.currentTimeMillis() - since) / 1e3;
    }

    /** Whoever first sets a webhook does not want the alerts of all earlier campaigns. */
    private void startFromNowIfNew(String topic) {
        Set<TopicPartition> partitions = consumer.partitionsFor(topic).stream()
                .map(each -> new TopicPartition(topic, each.partition()))
                .collect(Collectors.toSet());
        if (consumer.committed(partitions).values().stream().allMatch(Objects::isNull)) {
            consumer.assign(partitions);
            Map<TopicPartition, OffsetAndMetadata> ends = new HashMap<>();
            consumer.endOffsets(partitions)
                    .forEach((partition, end) -> ends.put(partition, new OffsetAndMetadata(end)));
            try {
                consumer.commitSync(ends);
            } catch (CommitFailedException e) {
                LOG.debug("Another instance has just started the notices.", e);
            }
            consumer.unsubscribe();
        }
    }

    private void run() {
        try {
            while (!stop.await(retryMillis, TimeUnit.MILLISECONDS)) {
                try {
                    step();
                } catch (IOException | KafkaException e) {
                    if (retryMillis == 0) {
                        LOG.warn(
                                "A notice is waiting, and will be tried again: {}.",
                                e instanceof IOException ? e.getMessage() : Failures.reason(e));
                    }
                    retryMillis = Math.max(FIRST_RETRY_MILLIS, Math.min(LONGEST_RETRY_MILLIS, 2 * retryMillis));
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            consumer.close(CloseOptions.timeout(Duration.ofSeconds(2)));
        }
    }

    private void step() throws IOException, InterruptedException {
        for (ConsumerRecord<String, byte[]> record : consumer.poll(POLL)) {
            TopicPartition partition = new TopicPartition(record.topic(), record.partition());
            Optional<byte[]> body = Optional.ofNullable(record.value()).flatMap(writer::body);
            if (body.isPresent()) {
                waitingSince = record.timestamp();
                try {
                    webhook.post(body.get());
                } catch (IOException e) {
                    consumer.seek(partition, record.offset());
                    throw e;
                }
            }
            waitingSince = 0;
            consumer.commitSync(Map.of(partition, new OffsetAndMetadata(record.offset() + 1)));
        }
        if (consumer.assignment().isEmpty()) {
            waitingSince = 0;
        }
        if (waitingSince == 0) {
            retryMillis = 0;
        }
    }
}
