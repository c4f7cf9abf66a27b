package org.ergoscope.app.service.client;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.ergoscope.app.service.cluster.Cluster;
import org.ergoscope.app.service.cluster.Topic;
import org.ergoscope.app.service.cluster.TopicTail;
import org.ergoscope.app.web.Board;

/** Feeds the page from the output topics, so that any instance shows every channel, and only what was committed. */
public final class BoardFeed implements AutoCloseable {
    /** How many offsets of each event partition a new instance reads back. */
    private static final int HISTORY = 10_000;

    private final Board board;
    private final Consumer<byte[]> news;
    private final String statusTopic;
    private final Map<TopicPartition, Long> endsAtStart;
    private final Map<TopicPartition, Long> lastOffsets = new HashMap<>();
    private final TopicTail tail;

    /** Starts reading. Events that are committed from now on also go to {@code news}. */
    public BoardFeed(Cluster cluster, Board board, Consumer<byte[]> news) {
        this.board = board;
        this.news = news;
        statusTopic = cluster.name(Topic.STATUS);
        KafkaConsumer<String, byte[]> consumer =
                cluster.consumer(Topic.STATUS, Topic.ALERTS, Topic.BASELINES, Topic.MODELS);
        endsAtStart = new HashMap<>(consumer.endOffsets(consumer.assignment()));
        endsAtStart.forEach((partition, end) -> {
            if (!partition.topic().equals(statusTopic) && end > HISTORY) {
                consumer.seek(partition, end - HISTORY);
            }
        });
        tail = new TopicTail("page", consumer, this::take);
    }

    @Override
    public void close() throws InterruptedException {
        tail.close();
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
