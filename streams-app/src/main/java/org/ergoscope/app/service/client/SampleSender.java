package org.ergoscope.app.service.client;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.ergoscope.app.service.cluster.Cluster;
import org.ergoscope.app.service.cluster.Failures;
import org.ergoscope.app.service.cluster.Topics;

/** Writes records to the samples topic, in order, and stops at the first that the cluster does not take. */
public final class SampleSender implements AutoCloseable {
    private final Cluster cluster;
    private final String topic;
    private final Producer<String, byte[]> producer;
    private final AtomicReference<Exception> failure = new AtomicReference<>();

    /** Creates the topic if it is missing, so that samples can be sent before the service starts. */
    public SampleSender(Cluster cluster) throws IOException {
        this.cluster = cluster;
        topic = new Topics(cluster).samples().name();
        producer = cluster.producer();
    }

    /** Returns before the record is stored, and throws an {@link UncheckedIOException} for an earlier one's failure. */
    public void send(String channel, byte[] record) {
        check();
        var unused = producer.send(new ProducerRecord<>(topic, channel, record), (stored, error) -> {
            if (error != null) {
                failure.compareAndSet(null, error);
            }
        });
    }

    /** Waits until everything is stored. */
    public void flush() {
        producer.flush();
        check();
    }

    @Override
    public void close() {
        producer.close(Duration.ofSeconds(2));
    }

    private void check() {
        Exception error = failure.get();
        if (error != null) {
            throw new UncheckedIOException(Failures.explain(error, cluster.servers()));
        }
    }
}
