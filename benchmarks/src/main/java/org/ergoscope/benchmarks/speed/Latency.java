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
 * Four feeds at 1 MS/s each in real time, with refits on. They are steady at first, and then change regime about twice
 * a second. At last each feed starts a new channel every second, which must be learnt and then changes once. An alert's
 * latency runs from the send of the block that decided it until a {@code read_committed} consumer has it.
 */
final class Latency {
    private static final int CHANNELS = 4;
    private static final double BLOCK_SECONDS = Load.BLOCK / Thruster.RATE;

    /** Three JVMs compile their code on the same cores meanwhile, and the service falls behind. */
    private static final int WARM_UP = blocks(50);

    private static final int STEADY = blocks(20);
    private static final int CHANGING = blocks(60);
    private static final int CHANGE_EVERY = blocks(0.47);
    private static final int LASTING = WARM_UP + STEADY + CHANGING;

    /** The blocks of each short-lived channel, and how many of these channels each feed sends. */
    private static final int FIRING = Thruster.LOOP / Load.BLOCK;

    private static final int FIRINGS = 60;

    /** A minute of signal time, in blocks. It passes amid each stay, or quick changes would be told as one alert. */
    private static final long PAUSE = 60L * FIRING;

    private final Load load = new Load(Load.Format.BINARY);
    private final Map<String, AtomicLongArray> sentNanos = new ConcurrentHashMap<>();
    private final List<Double> starting = new CopyOnWriteArrayList<>();
    private final List<Double> changing = new CopyOnWriteArrayList<>();
    private final List<Double> firing = new CopyOnWriteArrayList<>();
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
            send(sender, changelog, WARM_UP, n -> load.record(Thruster.alternating(n, WARM_UP / 5 + 1), n));
            double steadyShare = send(sender, changelog, STEADY, n -> load.record(Thruster.BREATHING, n));
            double fitsBefore = fits(service);
            double changingShare = send(sender, changelog, CHANGING, this::changingRecord);
            double fitsAfter = fits(service);
            sendFirings(sender);
            Wait.seconds(5);
            Table.head("At 4 million samples/s, refits on", "Measured");
            row("Block to alert, with two regime changes a second on every channel", changing, fitsAfter - fitsBefore);
            row("The same, with four new channels to learn every second", firing, fits(service) - fitsAfter);
            Table.row(
                    "The slowest in the first 50 s, while the JVMs compile | %.1f s", Collections.max(starting) / 1000);
            Table.row("Changelog bytes over input bytes, steady | %.3f", steadyShare);
            Table.row("The same, with two regime changes a second on every channel | %.3f", changingShare);
        }
    }

    private byte[] changingRecord(long number) {
        long since = number - WARM_UP - STEADY;
        long pauses = (since + CHANGE_EVERY / 2) / CHANGE_EVERY;
        return load.record(Thruster.alternating(since, CHANGE_EVERY), number + PAUSE * pauses);
    }

    private void arrived(String channel, JsonNode alert) {
        AtomicLongArray sent = sentNanos.get(channel);
        if (sent != null && alert.path("kind").asText().equals("regime_change")) {
            int block = (int) ((alert.path("sample").asLong() - 1) / Load.BLOCK);
            List<Double> phase = sent.length() == FIRING ? firing : block < WARM_UP + STEADY ? starting : changing;
            phase.add(1000 * Wait.secondsSince(sent.get(block)));
        }
    }

    /** Returns the changelog's bytes over the input's. */
    private double send(SampleSender sender, Changelog changelog, int blocks, LongFunction<byte[]> records) {
        long start = System.nanoTime();
        long logged = changelog.bytes();
        long input = 0;
        for (int i = 0; i < blocks; i++, next++) {
            Wait.untilNanos(start + (long) (i * BLOCK_SECONDS * 1e9));
            byte[] record = records.apply(next);
            for (int channel = 0; channel < CHANNELS; channel++) {
                send(sender, channel, next, LASTING, record);
                input += record.length;
            }
        }
        return (double) (changelog.bytes() - logged) / input;
    }

    /** The feeds are staggered, so that they learn at different times. */
    private void sendFirings(SampleSender sender) {
        long start = System.nanoTime();
        for (int i = 0; i < FIRINGS * FIRING; i++) {
            Wait.untilNanos(start + (long) (i * BLOCK_SECONDS * 1e9));
            for (int feed = 0; feed < CHANNELS; feed++) {
                int position = i + feed * FIRING / CHANNELS;
                if (position >= FIRING) {
                    int block = position % FIRING;
                    byte[] record = load.record(Thruster.alternating(block, FIRING / 2), block);
                    send(sender, CHANNELS * (position / FIRING) + feed, block, FIRING, record);
                }
            }
        }
    }

    private void send(SampleSender sender, int channel, int block, int blocks, byte[] record) {
        sentNanos
                .computeIfAbsent(Load.channel(channel), name -> new AtomicLongArray(blocks))
                .set(block, System.nanoTime());
        sender.send(Load.channel(channel), record);
    }

    private static void row(String title, List<Double> millis, double fits) {
        List<Double> sorted = millis.stream().sorted().toList();
        Table.row(
                "%s | median %.0f ms, p99 %.0f ms, most %.0f ms (%d alerts, %.0f fits)",
                title, quantile(sorted, 0.5), quantile(sorted, 0.99), quantile(sorted, 1), sorted.size(), fits);
    }

    private static double fits(Node service) {
        return service.metric("ergoscope_fit_duration_seconds_count", "");
    }

    private static double quantile(List<Double> sorted, double share) {
        return sorted.get((int) Math.ceil(share * sorted.size()) - 1);
    }

    private static int blocks(double seconds) {
        return (int) (seconds / BLOCK_SECONDS);
    }
}
