package org.ergoscope.app.service.client;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.WakeupException;
import org.ergoscope.app.service.cluster.Cluster;
import org.ergoscope.app.service.cluster.Failures;
import org.ergoscope.app.service.cluster.Topic;
import org.ergoscope.app.web.Board;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Feeds the page from the output topics, so that any instance shows every channel, and only what was committed. */
public final class BoardFeed implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(BoardFeed.class);
    private static final Duration POLL = Duration.ofSeconds(1);

    /** How many offsets of each event partition a new instance reads back. */
    private static final int HISTORY = 10_000;

    private final Board board;
    private final Consumer<byte[]> news;
    private final String statusTopic;
    private final KafkaConsumer<String, byte[]> consumer;
    private final Map<TopicPartition, Long> endsAtStart;
    private final Map<TopicPartition, Long> lastOffsets = new HashMap<>();
    private final Thread thread = new Thread(this::run, "ergoscope-board");

    /** Starts reading. Events that are committed from now on also go to {@code news}. */
    public BoardFeed(Cluster cluster, Board board, Consumer<byte[]> news) {
        this.board = board;
        this.news = news;
        statusTopic = cluster.name(Topic.STATUS);
        consumer = cluster.consumer(Topic.STATUS, Topic.ALERTS, Topic.BASELINES, Topic.MODELS);
        endsAtStart = new HashMap<>(consumer.endOffsets(consumer.assignment()));
        endsAtStart.forEach((partition, end) -> {
            if (!partition.topic().equals(statusTopic) && end > HISTORY) {
                consumer.seek(partition, end - HISTORY);
            }
        });
        thread.setDaemon(true);
        thread.start();
    }

    @Override
    public void close() throws InterruptedException {
        consumer.wakeup();
        thread.join();
    }

    private void run() {
        while (true) {
            try {
                consumer.poll(POLL).forEach(this::take);
            } catch (WakeupException e) {
                consumer.close(CloseOptions.timeout(Duration.ZERO));
                return;
            } catch (RuntimeException e) {
                LOG.warn("The page's data could not be read: {}", Failures.reason(e));
                LockSupport.parkNanos(POLL.toNanos());
            }
        }
    }

    private void take(ConsumerRecord<String, byte[]> record) {
        boolean live = isLive(record);
        if (record.value() == null) {
            board.forget(String.valueOf(record.key()));
            // A deletion that is read again at a start may be older than the history that is there.
            if (live) {
                board.forgetHistory(String.valueOf(record.key()));
            }
            return;
        }
        board.accept(record.value());
        if (live && !record.topic().equals(statusTopic)) {
            news.accept(record.value());
        }
    }

    /** Whether it came after the start, as all does on a topic that was deleted and made again meanwhile. */
    private boolean isLive(ConsumerRecord<String, byte[]> record) {
        TopicPartition partition = new TopicPartition(record.topic(), record.partition());
        Long before = lastOffsets.put(partition, record.offset());
        if (before != null && before >= record.offset()) {
            endsAtStart.remove(partition);
        }
        return record.offset() >= endsAtStart.getOrDefault(partition, 0L);
    }
}
