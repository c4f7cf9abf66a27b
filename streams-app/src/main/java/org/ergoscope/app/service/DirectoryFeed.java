package org.ergoscope.app.service;

import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.ergoscope.app.service.cluster.Cluster;
import org.ergoscope.app.service.cluster.Topic;
import org.ergoscope.app.service.cluster.TopicTail;
import org.ergoscope.app.service.monitoring.ChannelDirectory;

/** Reads the channels topic into a directory: all that it holds before the monitor starts, and the rest as it comes. */
final class DirectoryFeed implements AutoCloseable {
    private final ChannelDirectory directory = new ChannelDirectory();
    private final TopicTail tail;

    DirectoryFeed(Cluster cluster) {
        KafkaConsumer<String, byte[]> consumer = cluster.consumer(Topic.CHANNELS);
        Cluster.readToEnd(consumer, this::take);
        tail = new TopicTail("directory", consumer, this::take);
    }

    ChannelDirectory directory() {
        return directory;
    }

    @Override
    public void close() throws InterruptedException {
        tail.close();
    }

    private void take(ConsumerRecord<String, byte[]> record) {
        directory.take(String.valueOf(record.key()), record.value(), record.timestamp());
    }
}
