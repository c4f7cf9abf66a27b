package org.ergoscope.benchmarks.http;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.ergoscope.app.http.RemoteService;
import org.ergoscope.app.input.Block;
import org.ergoscope.app.service.cluster.Cluster;
import org.ergoscope.app.service.cluster.Topic;
import org.ergoscope.app.wire.BinaryBlocks;
import org.ergoscope.app.wire.Records;
import org.ergoscope.benchmarks.rig.Node;
import org.ergoscope.benchmarks.rig.Rig;
import org.ergoscope.benchmarks.rig.Thruster;
import org.ergoscope.benchmarks.rig.Wait;

/** Producers that post as fast as they are answered, first timed, and then through a {@code kill -9}. */
final class PostedSamples {
    private static final int CHANNELS = 4;
    private static final int BLOCK = 65_536;
    private static final int WARM_UP_BLOCKS = 300;
    private static final int TIMED_BLOCKS = 1000;
    private static final int CRASH_BLOCKS = 300;

    private final Node node;
    private final RemoteService service;

    /** The channel and index of each block that was answered with 204. */
    private final Set<String> answered = ConcurrentHashMap.newKeySet();

    private int blocksEach;

    PostedSamples(Node node, RemoteService service) {
        this.node = node;
        this.service = service;
    }

    void run(String kafka) throws IOException {
        post(WARM_UP_BLOCKS).join();
        long start = System.nanoTime();
        Duration cpu = node.cpuTime();
        post(TIMED_BLOCKS).join();
        double samples = (double) CHANNELS * TIMED_BLOCKS * BLOCK;
        double taken = samples / Wait.secondsSince(start);
        Wait.until("the monitor to catch up", this::allJudged);
        System.out.printf(
                Locale.ROOT,
                "Answered with 204: %.1f million samples/s. Also judged: %.1f million/s, at %.1f ns of the service's CPU each.%n",
                taken / 1e6,
                samples / Wait.secondsSince(start) / 1e6,
                node.cpuTime().minus(cpu).toNanos() / samples);

        int before = answered.size();
        CompletableFuture<Void> sending = post(CRASH_BLOCKS);
        Wait.until("half of the blocks", () -> answered.size() > before + CHANNELS * CRASH_BLOCKS / 2);
        node.kill();
        node.start();
        sending.join();
        node.ready();
        Wait.until("each sample to be counted exactly once", this::allJudged);
        int sent = answered.size();
        int stored = crossOffStored(kafka);
        System.out.printf(
                Locale.ROOT,
                "Through a kill -9: %d blocks answered, %d of them lost, %d stored twice, and each sample counted once.%n",
                sent,
                answered.size(),
                stored - sent);
        if (!answered.isEmpty()) {
            throw new IllegalStateException("Blocks were lost.");
        }
    }

    /** It asks seldom, since a scrape costs the service more than a block does. */
    private boolean allJudged() {
        Wait.seconds(0.5);
        return node.metric("ergoscope_samples_total", "") == (double) CHANNELS * blocksEach * BLOCK;
    }

    private CompletableFuture<Void> post(int blocks) {
        int first = blocksEach;
        blocksEach += blocks;
        return CompletableFuture.allOf(IntStream.range(0, CHANNELS)
                .mapToObj(i -> CompletableFuture.runAsync(
                        () -> post("bench/c" + i, first, blocks), task -> new Thread(task).start()))
                .toArray(CompletableFuture<?>[]::new));
    }

    private void post(String channel, int first, int blocks) {
        for (int number = first; number < first + blocks; number++) {
            Block block = Thruster.BREATHING.block(number, BLOCK);
            byte[] record = BinaryBlocks.encode(block, BinaryBlocks.Type.FLOAT32);
            try {
                service.postPatiently("samples/" + channel, record, Duration.ofMinutes(5), reason -> {});
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            answered.add(channel + " " + block.index());
        }
    }

    /** Takes each block on the samples topic out of {@link #answered}, and returns how many there are. */
    private int crossOffStored(String kafka) throws IOException {
        AtomicInteger stored = new AtomicInteger();
        try (Cluster cluster = Rig.connect(Map.of("kafka.bootstrap.servers", kafka));
                KafkaConsumer<String, byte[]> consumer = cluster.consumer(Topic.SAMPLES)) {
            Map<TopicPartition, Long> ends = consumer.endOffsets(consumer.assignment());
            Wait.until("the topic's end", () -> {
                for (ConsumerRecord<String, byte[]> record : consumer.poll(Duration.ofSeconds(1))) {
                    Block block = Records.decode(record.key(), record.value(), 0)
                            .get(0)
                            .block();
                    answered.remove(record.key() + " " + block.index());
                    stored.incrementAndGet();
                }
                return ends.entrySet().stream().allMatch(end -> consumer.position(end.getKey()) >= end.getValue());
            });
        }
        return stored.get();
    }
}
