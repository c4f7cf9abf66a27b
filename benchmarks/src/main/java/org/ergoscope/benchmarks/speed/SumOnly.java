package org.ergoscope.benchmarks.speed;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.Stores;
import org.ergoscope.app.service.StreamsDefaults;
import org.ergoscope.app.service.cluster.Cluster;
import org.ergoscope.app.service.cluster.Topic;
import org.ergoscope.app.service.cluster.Topics;
import org.ergoscope.app.wire.ChannelBlock;
import org.ergoscope.app.wire.Records;
import org.ergoscope.app.wire.SampleArrays;
import org.ergoscope.benchmarks.rig.Wait;

/** Kafka's own speed: the monitor's decoder, Streams settings and kind of store, with a sum in the monitor's place. */
final class SumOnly {
    private static final String STORE = "sums";

    private SumOnly() {}

    static KafkaStreams start(Cluster cluster, Path folder) throws IOException {
        Topology topology = new Topology()
                .addSource("samples", cluster.name(Topic.SAMPLES))
                .addProcessor("sum", Summer::new, "samples")
                .addStateStore(
                        Stores.keyValueStoreBuilder(
                                        Stores.persistentKeyValueStore(STORE), Serdes.String(), Serdes.Double())
                                .withCachingEnabled(),
                        "sum");
        var config = StreamsDefaults.of("monitor", new Topics(cluster).prepare(), folder, "sum");
        KafkaStreams streams = new KafkaStreams(topology, new StreamsConfig(cluster.streams(config)));
        streams.start();
        Wait.until("the sum-only topology", () -> streams.state() == KafkaStreams.State.RUNNING);
        return streams;
    }

    private static final class Summer extends ContextualProcessor<byte[], byte[], Void, Void> {
        private final SampleArrays arrays = new SampleArrays();

        @Override
        public void process(Record<byte[], byte[]> record) {
            KeyValueStore<String, Double> sums = context().getStateStore(STORE);
            for (ChannelBlock each :
                    Records.decode(new String(record.key(), UTF_8), record.value(), record.timestamp(), arrays)) {
                Double before = sums.get(each.channel());
                double sum = before == null ? 0 : before;
                for (double value : each.block().values()[0]) {
                    sum += value;
                }
                sums.put(each.channel(), sum);
            }
        }
    }
}
