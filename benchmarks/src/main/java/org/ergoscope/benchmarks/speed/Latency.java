package org.ergoscope.benchmarks.speed;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.function.LongFunction;
import org.ergoscope.app.service.client.SampleSender;
import org.ergoscope.app.service.cluster.Cluster;
import org.ergoscope.app.service.cluster.Topic;
import org.ergoscope.benchmarks.rig.Node;
import org.ergoscope.benchmarks.rig.Rig;
import org.ergoscope.benchmarks.rig.Tap;
import org.ergoscope.benchmarks.rig.Thruster;
import org.ergoscope.benchmarks.rig.Wait;

/**
 * Four feeds at 1 MS/s each in real time, with refits on: first steady, then changing regime about twice a second.
 * Changes in quick succession give few alerts, so for latency each feed then starts a new channel every second, which
 * changes once. That keeps the fitter busy. An alert's latency runs from the send of the block that decided it until a
 * {@code read_committed} consumer has it.
 */
final class Latency {
    private static final int CHANNELS = 4;
    private static final double BLOCK_SECONDS = Load.BLOCK / Thruster.RATE;

    /** Three JVMs compile their code on the same cores meanwhile, and the service falls behind. */
    private static final int WARM_UP = blocks(50);

    private static final int STEADY = blocks(20);
    private static final int CHANGING = blocks(20);
    private static final int CHANGE_EVERY = blocks(0.47);

    /** The blocks of each short-lived channel, and how many of these channels each feed sends. */
    private static final int FIRING = Thruster.LOOP / Load.BLOCK;

    private static final int FIRINGS = 75;

    private final Load load = new Load(Load.Format.BINARY);
    private final Map<String, AtomicLongArray> sentNanos = new ConcurrentHashMap<>();
    private final AtomicLongArray coldSentNanos = new AtomicLongArray(WARM_UP);
    private final List<Double> coldMillis = new CopyOnWriteArrayList<>();
    private final List<Double> millis = new CopyOnWriteArrayList<>();
    private int next;

    private Latency() {}

    static void run(Rig rig) throws IOException {
        new Latency().measure(rig);
    }

    private void measure(Rig rig) throws IOException {
        Map<String, String> settings =
                Map.of("kafka.bootstrap.servers", rig.broker().address());
        Node service = rig.service(settings).ready();
        try (Cluster cluster = Rig.connect(settings);
                SampleSender sender = new SampleSender(cluster);
                Changelog changelog = new Changelog(cluster);
                Tap unused = new Tap(cluster.consumer(Topic.ALERTS), alert -> arrived(alert.key(), Tap.json(alert)))) {
            send(sender, changelog, WARM_UP, n -> Thruster.alternating(n, WARM_UP / 5));
            double steady = send(sender, changelog, STEADY, n -> Thruster.BREATHING);
            double changing = send(sender, changelog, CHANGING, n -> Thruster.alternating(n, CHANGE_EVERY));
            sendFirings(sender);
            Wait.seconds(2);
            List<Double> sorted = millis.stream().sorted().toList();
            Table.head("At 4 million samples/s, refits on", "Measured");
            Table.row(
                    "From the deciding block's send to its alert's commit | median %.0f ms, p99 %.0f ms, most %.0f ms"
                            + " (%d alerts, %.0f fits)",
                    quantile(sorted, 0.5),
                    quantile(sorted, 0.99),
                    quantile(sorted, 1),
                    sorted.size(),
                    service.metric("ergoscope_fit_duration_seconds_count", ""));
            Table.row(
                    "The slowest in the first 50 s, while the JVMs compile | %.1f s",
                    Collections.max(coldMillis) / 1000);
            Table.row("Changelog bytes over input bytes, steady | %.3f", steady);
            Table.row("The same, with two regime changes a second on every channel | %.3f", changing);
        }
    }

    private void arrived(String channel, JsonNode alert) {
        if (alert.path("kind").asText().equals("regime_change")) {
            int block = (int) ((alert.path("sample").asLong() - 1) / Load.BLOCK);
            AtomicLongArray sent = sentNanos.get(channel);
            if (sent != null) {
                millis.add(1000 * Wait.secondsSince(sent.get(block)));
            } else if (block < WARM_UP) {
                coldMillis.add(1000 * Wait.secondsSince(coldSentNanos.get(block)));
            }
        }
    }

    /** The feeds are staggered, so that no two alerts share a commit. */
    private void sendFirings(SampleSender sender) {
        long start = System.nanoTime();
        for (int i = 0; i < FIRINGS * FIRING; i++) {
            Wait.untilNanos(start + (long) (i * BLOCK_SECONDS * 1e9));
            for (int feed = 0; feed < CHANNELS; feed++) {
                int position = i + feed * FIRING / CHANNELS;
                if (position >= FIRING) {
                    String channel = Load.channel(CHANNELS * (position / FIRING) + feed);
                    int block = position % FIRING;
                    byte[] record = load.record(Thruster.alternating(block, FIRING / 2), block);
                    sentNanos
                            .computeIfAbsent(channel, name -> new AtomicLongArray(FIRING))
                            .set(block, System.nanoTime());
                    sender.send(channel, record);
                }
            }
        }
    }

    /** Returns the changelog's bytes over the input's. */
    private double send(SampleSender sender, Changelog changelog, int blocks, LongFunction<Thruster> regime) {
        long start = System.nanoTime();
        long logged = changelog.bytes();
        long input = 0;
        for (int i = 0; i < blocks; i++, next++) {
            Wait.untilNanos(start + (long) (i * BLOCK_SECONDS * 1e9));
            byte[] record = load.record(regime.apply(next), next);
            if (next < WARM_UP) {
                coldSentNanos.set(next, System.nanoTime());
            }

            for (int channel = 0; channel < CHANNELS; channel++) {
                sender.send(Load.channel(channel), record);
                input += record.length;
            }
        }
        return (double) (changelog.bytes() - logged) / input;
    }

    private static double quantile(List<Double> sorted, double share) {
        return sorted.get((int) Math.ceil(share * sorted.size()) - 1);
    }

    private static int blocks(double seconds) {
        return (int) (seconds / BLOCK_SECONDS);
    }
}
