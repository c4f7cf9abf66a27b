package org.ergoscope.app.service.cluster;

import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.errors.WakeupException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Hands on a consumer's records as they come, on a thread of its own, through any failure. It owns the consumer. */
public final class TopicTail implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(TopicTail.class);
    private static final Duration POLL = Duration.ofSeconds(1);

    private final KafkaConsumer<String, byte[]> consumer;
    private final Thread thread;

    /** Starts reading. The name is the reader's, for its thread and the log. */
    public TopicTail(
            String name, KafkaConsumer<String, byte[]> consumer, Consumer<ConsumerRecord<String, byte[]>> reader) {
        this.consumer = consumer;
        thread = new Thread(() -> run(name, reader), "ergoscope-" + name);
        thread.setDaemon(true);
        thread.start();
    }

    @Override
    public void close() throws InterruptedException {
        consumer.wakeup();
        thread.join();
    }

    private void run(String name, Consumer<ConsumerRecord<String, byte[]>> reader) {
        while (true) {
            try {
                consumer.poll(POLL).forEach(reader);
            } catch (WakeupException e) {
                consumer.close(CloseOptions.timeout(Duration.ZERO));
                return;
            } catch (RuntimeException e) {
                LOG.warn("The {}'s data could not be read: {}", name, Failures.reason(e));
                LockSupport.parkNanos(POLL.toNanos());
            }
        }
    }
}
