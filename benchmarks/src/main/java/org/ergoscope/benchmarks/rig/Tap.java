package org.ergoscope.benchmarks.rig;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;

/** Hands on a consumer's records as they are committed, on a thread of its own. */
public final class Tap implements AutoCloseable {
    private static final ObjectMapper JSON = new ObjectMapper();

    private final CompletableFuture<Void> reading;
    private volatile boolean closed;

    public Tap(KafkaConsumer<String, byte[]> consumer, Consumer<ConsumerRecord<String, byte[]>> taker) {
        reading = CompletableFuture.runAsync(
                () -> {
                    while (!closed) {
                        consumer.poll(Duration.ofMillis(100)).forEach(taker);
                    }
                    consumer.close(CloseOptions.timeout(Duration.ZERO));
                },
                work -> new Thread(work, "tap").start());
    }

    public static JsonNode json(ConsumerRecord<String, byte[]> record) {
        try {
            return JSON.readTree(record.value());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        closed = true;
        reading.join();
    }
}
