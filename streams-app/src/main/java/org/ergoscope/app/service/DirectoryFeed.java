package org.ergoscope.app.service;

import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.WakeupException;
import org.ergoscope.app.service.cluster.Cluster;
import org.ergoscope.app.service.cluster.Failures;
import org.ergoscope.app.service.cluster.Topic;
import org.ergoscope.app.service.monitoring.ChannelDirectory;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads the channels topic into a directory: all that it holds before the monitor starts, and the rest as it comes. */
final class DirectoryFeed implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(DirectoryFeed.class);
    private static final Duration POLL = Duration.ofSeconds(1);

    private final ChannelDirectory directory = new ChannelDirectory();
    private final KafkaConsumer<String, byte[]> consumer;
    private final Thread thread = new Thread(this::run, "ergoscope-directory");

    DirectoryFeed(Cluster cluster) {
        consumer = cluster.consumer(Topic.CHANNELS);
        Cluster.readToEnd(consumer, this::take);
        thread.setDaemon(true);
        thread.start();
    }

    ChannelDirectory directory() {
        return directory;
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
            } catch (KafkaException e) {
                LOG.warn("The channels topic could not be read: {}", Failures.reason(e));
                LockSupport.parkNanos(POLL.toNanos());
            }
        }
    }

    private void take(ConsumerRecord<String, byte[]> record) {
        directory.take(String.valueOf(record.key()), record.value(), record.timestamp());
    }
}
