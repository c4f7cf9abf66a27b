package org.ergoscope.benchmarks.faults;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import org.ergoscope.app.input.Block;
import org.ergoscope.benchmarks.rig.Thruster;

/** One channel's producer, in real time: the thruster slowed to 20,000 samples a second, with a fault that can be set. */
final class Feeder {
    static final Duration STEP = Duration.ofMillis(50);
    static final int SAMPLES = 1000;
    static final int RESENT_BLOCKS = 100;

    private static final long SAMPLE_NANOS = STEP.toNanos() / SAMPLES;

    /** A run of one producer: the block of the signal that it started at, and its clock then. */
    private record ProducerRun(long first, long startNanos) {
        Block block(Thruster regime, long number) {
            long index = Thruster.index(number, SAMPLES) - Thruster.index(first, SAMPLES);
            return Block.of(
                    startNanos + index * SAMPLE_NANOS,
                    1e9 / SAMPLE_NANOS,
                    index,
                    regime.block(number, SAMPLES).values()[0]);
        }
    }

    final String channel;
    private final Stand stand;
    private FeedFault fault = FeedFault.NONE;
    private volatile Thruster regime = Thruster.BREATHING;
    private long next;
    private ProducerRun run = startAt(Duration.ZERO);
    private ProducerRun rival = run;

    Feeder(Stand stand, String channel) {
        this.stand = stand;
        this.channel = channel;
    }

    /** Takes no lock, since a step may be waiting for a broker that is down. */
    void change() {
        regime = Thruster.DEEP;
    }

    synchronized void begin(FeedFault another) {
        if (fault == FeedFault.STUCK || fault == FeedFault.GARBLED || fault == FeedFault.STOPPED) {
            run = startAt(Duration.ZERO);
        }
        fault = another;
        switch (fault) {
            case RELATIVE_CLOCK -> run = new ProducerRun(next, 0);
            case CLOCK_BACK -> run = startAt(Duration.ofHours(-1));
            case CLOCK_AHEAD -> run = startAt(Duration.ofHours(3));
            case FUTURE_BLOCK -> {
                send(new ProducerRun(
                                run.first(),
                                run.startNanos() + Duration.ofDays(1).toNanos())
                        .block(regime, next++));
                run = startAt(Duration.ZERO);
            }
            case RESENT -> {
                for (long number = Math.max(run.first(), next - RESENT_BLOCKS); number < next; number++) {
                    send(run.block(regime, number));
                }
            }
            case SECOND_PRODUCER, SECOND_PARTITION -> rival = startAt(Duration.ZERO);
            default -> {}
        }
    }

    /** Once every {@link #STEP}. */
    synchronized void step() {
        switch (fault) {
            case STUCK -> send(run.block(regime, Math.max(run.first(), next - 1)));
            case GARBLED -> stand.send(channel, 0, null, "{\"values\": [4.41, 4.52]}".getBytes(UTF_8));
            case STOPPED -> {}
            case SECOND_PRODUCER, SECOND_PARTITION -> {
                send(run.block(regime, next));
                stand.send(channel, fault == FeedFault.SECOND_PARTITION ? 1 : 0, rival.block(Thruster.DEEP, next++));
            }
            default -> send(run.block(regime, next++));
        }
    }

    private void send(Block block) {
        stand.send(channel, 0, block);
    }

    private ProducerRun startAt(Duration clockAhead) {
        return new ProducerRun(next, System.currentTimeMillis() * 1_000_000 + clockAhead.toNanos());
    }
}
