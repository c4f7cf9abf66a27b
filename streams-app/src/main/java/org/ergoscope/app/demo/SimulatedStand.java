package org.ergoscope.app.demo;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.ergoscope.app.input.Block;
import org.ergoscope.numerics.systems.ExampleSystem;

/**
 * A test stand with three thrusters, whose discharge currents are recorded in bursts as an oscilloscope would. It
 * knows no clock: the caller says how far the signal's time has come. Not thread-safe.
 */
public final class SimulatedStand {
    /** Creeps from a quiet discharge into the breathing mode, and goes back. */
    public static final String ONSET = "sim-a/discharge-current";

    /** Changes its frequency at the same mean and RMS, and back. */
    public static final String SHIFT = "sim-b/discharge-current";

    /** Is lit after the recording has begun, and sparks now and then. Its dynamics never change. */
    public static final String STEADY = "sim-c/discharge-current";

    public static final List<String> CHANNELS = List.of(ONSET, SHIFT, STEADY);

    /** From the start of one burst to the start of the next. */
    public static final Duration BURST_INTERVAL = Duration.ofSeconds(1);

    // The story, in bursts. All but the ignition comes round again.
    private static final int IGNITION = 3;
    private static final int CREEP = 10;
    private static final int FASTER = 20;
    private static final int SPARK = 30;
    private static final int SLOWER = 70;
    private static final int QUIET_AGAIN = 100;
    private static final int STORY = 130;

    private static final double QUIET = 0.10;
    private static final double BREATHING = 0.143;

    /** Of {@code a} in a burst: it takes a minute to the onset at 0.1333, which is slow enough for a warning. */
    private static final double CREEP_RATE = 0.00055;

    private static final Map<Integer, String> NARRATION = Map.of(
            CREEP, "sim-a starts to creep towards the breathing mode, which it will reach in a minute.",
            FASTER, "sim-b breathes 8 % faster. Its mean and RMS stay as they were, so no limit on them would notice.",
            SPARK, "sim-c sparks, for 20 µs.",
            SLOWER, "sim-b is back at its first frequency.",
            QUIET_AGAIN, "sim-a is quiet again.");

    private static final String INTRODUCTION = "Three simulated Hall thrusters (a phenomenological model, not measured"
            + " data) are recorded in 10 ms bursts at 1 MS/s. sim-a runs quietly, sim-b breathes at about 19 kHz, and"
            + " sim-c is not lit yet. The speed and level of each wander by 1 %.";

    private final List<SimulatedThruster> thrusters;
    private final Instant start;
    private long bursts;

    /** The first burst is stamped with {@code start}. The seed decides every sample. */
    public SimulatedStand(long seed, Instant start) {
        this.start = start;
        thrusters = List.of(
                new SimulatedThruster(3 * seed, QUIET),
                new SimulatedThruster(3 * seed + 1, BREATHING),
                new SimulatedThruster(3 * seed + 2, BREATHING));
    }

    /**
     * Records the bursts that are due by {@code elapsed} after the start and have not been given yet.
     *
     * @param blocks takes each channel's name and block, in time order, and may keep the block
     * @param narration takes a sentence whenever the stand does something new
     */
    public void advanceTo(Duration elapsed, BiConsumer<String, Block> blocks, Consumer<String> narration) {
        for (; BURST_INTERVAL.multipliedBy(bursts).compareTo(elapsed) <= 0; bursts++) {
            int scene = (int) (bursts % STORY);
            String words = bursts == 0
                    ? INTRODUCTION
                    : bursts == IGNITION ? "sim-c is lit, and breathes." : NARRATION.get(scene);
            if (words != null) {
                narration.accept(words);
            }
            double a =
                    scene < QUIET_AGAIN ? Math.min(BREATHING, QUIET + CREEP_RATE * Math.max(0, scene - CREEP)) : QUIET;
            blocks.accept(ONSET, block(thrusters.get(0).burst(a, 1)));
            blocks.accept(
                    SHIFT, block(thrusters.get(1).burst(BREATHING, scene >= FASTER && scene < SLOWER ? 1.08 : 1)));
            double[] steady = bursts < IGNITION
                    ? thrusters.get(2).off()
                    : thrusters.get(2).burst(BREATHING, 1);
            blocks.accept(STEADY, block(scene == SPARK ? SimulatedThruster.sparked(steady) : steady));
        }
    }

    /** It has no index, since one that counted the recorded samples would hide the pauses. */
    private Block block(double[] current) {
        long time = Duration.between(Instant.EPOCH, start)
                .plus(BURST_INTERVAL.multipliedBy(bursts))
                .toNanos();
        return new Block(
                time,
                ExampleSystem.THRUSTER.rate(),
                Block.NO_INDEX,
                Block.UNNAMED,
                new double[][] {current},
                "A",
                null);
    }
}
