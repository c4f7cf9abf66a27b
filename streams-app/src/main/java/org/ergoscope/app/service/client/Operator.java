package org.ergoscope.app.service.client;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.ergoscope.app.input.InputException;
import org.ergoscope.app.service.cluster.Cluster;
import org.ergoscope.app.service.cluster.Failures;
import org.ergoscope.app.service.cluster.Topic;
import org.ergoscope.app.service.cluster.Topics;
import org.ergoscope.app.service.command.Order;
import org.ergoscope.app.service.command.Order.Answer;
import org.jspecify.annotations.Nullable;

/** What an operator asks of the service, through Kafka. */
public final class Operator {
    private static final Duration POLL = Duration.ofMillis(200);

    private final Cluster cluster;
    private final Duration patience;

    public Operator(Cluster cluster, Duration patience) {
        this.cluster = cluster;
        this.patience = patience;
    }

    /**
     * Sends a command and returns the service's answer.
     *
     * @throws InputException with the answer, when the service refuses
     */
    public String order(String channel, String command, @Nullable String name, @Nullable String library)
            throws IOException {
        new Topics(cluster).require(Topic.ANSWERS);
        String id = UUID.randomUUID().toString();
        byte[] order = new Order(command, id, name, library).encode();
        try (Consumer<String, byte[]> answers = cluster.consumer(Topic.ANSWERS);
                Producer<String, byte[]> producer = cluster.producer()) {
            answers.endOffsets(answers.assignment()).forEach(answers::seek);
            cluster.await(producer.send(new ProducerRecord<>(cluster.name(Topic.COMMANDS), channel, order)));
            Answer answer = awaitAnswer(answers, id);
            answers.close(CloseOptions.timeout(Duration.ZERO));
            if (!answer.done()) {
                throw new InputException(answer.message());
            }
            return answer.message();
        } catch (KafkaException e) {
            throw Failures.explain(e, cluster.servers());
        }
    }

    /** The channel's known regimes as last committed. The service need not be running. */
    public String export(String channel) throws IOException {
        new Topics(cluster).require(Topic.LIBRARY);
        Map<String, byte[]> latest = new HashMap<>();
        try (KafkaConsumer<String, byte[]> library = cluster.consumer(Topic.LIBRARY)) {
            Cluster.readToEnd(library, record -> {
                if (channel.equals(record.key())) {
                    latest.put(channel, record.value());
                }
            });
        } catch (KafkaException e) {
            throw Failures.explain(e, cluster.servers());
        }
        byte[] export = latest.get(channel);
        if (export == null) {
            throw new InputException(
                    "Channel '%s' has no baseline to export. Check its name, or wait until it has learnt one."
                            .formatted(channel));
        }
        return new String(export, StandardCharsets.UTF_8);
    }

    private Answer awaitAnswer(Consumer<String, byte[]> answers, String id) throws IOException {
        long deadline = System.nanoTime() + patience.toNanos();
        while (System.nanoTime() < deadline) {
            for (ConsumerRecord<String, byte[]> record : answers.poll(POLL)) {
                Answer answer = Answer.decode(record.value());
                if (id.equals(answer.id())) {
                    return answer;
                }
            }
        }
        throw new IOException(("The command was sent, but no service answered within %d s."
                        + " It will be carried out when one runs.")
                .formatted(patience.toSeconds()));
    }
}
