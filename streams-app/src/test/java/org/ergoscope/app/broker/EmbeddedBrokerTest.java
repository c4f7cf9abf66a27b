package org.ergoscope.app.broker;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringSerializer;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EmbeddedBrokerTest {
    private static final TopicPartition PARTITION = new TopicPartition("events", 0);

    @Test
    void aTransactionThatTimedOutWhileItWasDownIsEndedOnItsPartition(@TempDir Path folder) throws Exception {
        String sweep = "transaction.abort.timed.out.transaction.cleanup.interval.ms";
        try (EmbeddedBroker broker = EmbeddedBroker.start(folder, 0, Map.of(sweep, "600000"))) {
            leaveTransactionOpen(broker);
        }

        try (EmbeddedBroker broker = EmbeddedBroker.start(folder, 0, Map.of(sweep, "10"));
                Admin admin = admin(broker)) {
            long recordAndAbortMarker = 2;
            Awaitility.await()
                    .atMost(Duration.ofSeconds(30))
                    .untilAsserted(() -> assertThat(admin.listOffsets(
                                            Map.of(PARTITION, OffsetSpec.latest()),
                                            new ListOffsetsOptions(IsolationLevel.READ_COMMITTED))
                                    .partitionResult(PARTITION)
                                    .get()
                                    .offset())
                            .isEqualTo(recordAndAbortMarker));
        }
    }

    private static void leaveTransactionOpen(EmbeddedBroker broker) throws Exception {
        Map<String, Object> settings = Map.of(
                "bootstrap.servers", broker.address(), "transactional.id", "open", "transaction.timeout.ms", 100);
        var producer = new KafkaProducer<>(settings, new StringSerializer(), new StringSerializer());
        try (Admin admin = admin(broker)) {
            admin.createTopics(List.of(new NewTopic(PARTITION.topic(), 1, (short) 1)))
                    .all()
                    .get();
            producer.initTransactions();
            producer.beginTransaction();
            producer.send(new ProducerRecord<>(PARTITION.topic(), "never committed"))
                    .get();
        } finally {
            // With any time to spare, it would abort the transaction.
            producer.close(Duration.ZERO);
        }
    }

    private static Admin admin(EmbeddedBroker broker) {
        return Admin.create(Map.of("bootstrap.servers", broker.address()));
    }
}
