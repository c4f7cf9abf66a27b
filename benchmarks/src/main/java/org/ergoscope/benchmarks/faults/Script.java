package org.ergoscope.benchmarks.faults;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiConsumer;
import org.ergoscope.app.input.Block;
import org.ergoscope.app.service.client.SampleSender;
import org.ergoscope.app.service.cluster.Cluster;
import org.ergoscope.app.wire.BinaryBlocks;
import org.ergoscope.benchmarks.rig.Thruster;
import org.ergoscope.benchmarks.rig.Wait;

/**
 * The input of every fault run, in steps of 50 ms. Three channels change regime every few seconds. A fourth gets a
 * new setpoint every ten seconds and needs nine to learn it, so that most moments find it learning.
 */
final class Script implements AutoCloseable {
    static final String LEARNER = "rig/learner";
    static final int CHANGING = 3;

    private static final double STEP_SECONDS = 0.05;
    private static final int SAMPLES = 1000;
    private static final int LEARNER_SAMPLES = 115;
    private static final int SETPOINT_STEPS = 200;

    /** Enough for a baseline, an alert and its clearing on every channel that changes. */
    private static final int LEAST_STEPS = 220;

    private final CompletableFuture<Integer> sending;
    private volatile boolean ending;

    /** Starts sending in real time. */
    Script(Cluster cluster) throws IOException {
        SampleSender sender = new SampleSender(cluster);
        sending = CompletableFuture.supplyAsync(() -> play(sender), work -> new Thread(work, "script").start());
    }

    /** Sends the first steps flat out. */
    static void repeat(Cluster cluster, int steps) throws IOException {
        try (SampleSender sender = new SampleSender(cluster)) {
            for (int step = 0; step < steps; step++) {
                send(step, sender);
            }
            sender.flush();
        }
    }

    /** How many samples each channel has after so many steps. */
    static Map<String, Long> totals(int steps) {
        Map<String, Long> totals = new HashMap<>();
        blocks(0, (channel, block) -> totals.put(channel, (long) steps * block.length()));
        return totals;
    }

    /** Stops sending, and returns the number of steps once all of them are stored. */
    int end() {
        ending = true;
        return sending.join();
    }

    @Override
    public void close() {
        ending = true;
    }

    private int play(SampleSender sender) {
        try (sender) {
            long start = System.nanoTime();
            int step = 0;
            for (; !ending || step < LEAST_STEPS; step++) {
                if (!ending) {
                    Wait.untilNanos(start + (long) (step * STEP_SECONDS * 1e9));
                }
                send(step, sender);
            }
            sender.flush();
            return step;
        }
    }

    private static void send(int step, SampleSender sender) {
        blocks(step, (channel, block) -> sender.send(channel, BinaryBlocks.encode(block, BinaryBlocks.Type.FLOAT32)));
    }

    private static void blocks(int step, BiConsumer<String, Block> taker) {
        for (int i = 0; i < CHANGING; i++) {
            taker.accept(
                    "rig/changing-" + i,
                    Thruster.alternating(step, 50 + 17L * i).block(step, SAMPLES));
        }
        Block plain = Thruster.BREATHING.block(step, LEARNER_SAMPLES);
        String setpoint = "point-" + step / SETPOINT_STEPS;
        taker.accept(
                LEARNER,
                new Block(plain.time(), plain.rate(), plain.index(), plain.names(), plain.values(), null, setpoint));
    }
}
