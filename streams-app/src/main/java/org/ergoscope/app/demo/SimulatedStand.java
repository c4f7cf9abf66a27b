package org.ergoscope.app.demo;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.ergoscope.app.input.Block;
import org.ergoscope.numerics.systems.ExampleSystem;
import org.ergoscope.numerics.systems.Simulator;

/**
 * A test stand with three thrusters, whose discharge currents are recorded in bursts as an oscilloscope would. It
 * knows no clock: the caller says how far the signal's time has come. Not thread-safe.
 */
public final class SimulatedStand {
    /** Goes from a quiet discharge into the breathing mode, and back. */
    public static final String ONSET = "sim-a/discharge-current";
    /** Changes its frequency at the same mean and RMS, and back. */
    public static final String SHIFT = "sim-b/discharge-current";
    /** Never changes. */
    public static final String STEADY = "sim-c/discharge-current";

    public static final List<String> CHANNELS = List.of(ONSET, SHIFT, STEADY);
    /** From the start of one burst to the start of the next. */
    public static final Duration BURST_INTERVAL = Duration.ofSeconds(1);

    private static final int BURST_SAMPLES = 10_000;
    private static final int STORY_BURSTS = 90;
    private static final double QUIET = 0.10;
    private static final double BREATHING = 0.14;
    /** The part of each pause that is simulated. A thruster forgets its state in less, so the rest would add nothing. */
    private static final double PAUSE = 0.005;

    private static final String INTRODUCTION = "Three simulated Hall thrusters (a phenomenological model, not measured"
            + " data) are recorded in 10 ms bursts at 1 MS/s. sim-a runs quietly; sim-b and sim-c breathe at about"
            + " 19.6 kHz, and sim-c will never change.";

    private record Scene(int burst, String channel, String parameter, double value, String words) {}

    private static final List<Scene> STORY = List.of(
            new Scene(20, ONSET, "a", BREATHING, "sim-a goes into the breathing mode: its current starts to swing."),
            new Scene(
                    35,
                    SHIFT,
                    ExampleSystem.SPEED,
                    1.08,
                    "sim-b breathes 8 % faster. Its mean and RMS stay as they were, so no limit on them would notice."),
            new Scene(65, ONSET, "a", QUIET, "sim-a is quiet again."),
            new Scene(80, SHIFT, ExampleSystem.SPEED, 1, "sim-b is back at its first frequency."));

    private final List<Simulator> thrusters;
    private final Instant start;
    private long bursts;

    /** The first burst is stamped with {@code start}. The seed decides every sample. */
    public SimulatedStand(long seed, Instant start) {
        this.start = start;
        thrusters = List.of(
                thruster(3 * seed, QUIET), thruster(3 * seed + 1, BREATHING), thruster(3 * seed + 2, BREATHING));
    }

    private static Simulator thruster(long seed, double a) {
        return ExampleSystem.THRUSTER.start(seed, ExampleSystem.THRUSTER.rate(), Map.of("a", a));
    }

    /**
     * Records the bursts that are due by {@code elapsed} after the start and have not been given yet.
     *
     * @param blocks takes each channel's name and block, in time order, and may keep the block
     * @param narration takes a sentence whenever the stand does something new
     */
    public void advanceTo(Duration elapsed, BiConsumer<String, Block> blocks, Consumer<String> narration) {
        for (; BURST_INTERVAL.multipliedBy(bursts).compareTo(elapsed) <= 0; bursts++) {
            if (bursts == 0) {
                narration.accept(INTRODUCTION);
            }
            for (Scene scene : STORY) {
                if (scene.burst() == bursts % STORY_BURSTS) {
                    thrusters.get(CHANNELS.indexOf(scene.channel())).set(scene.parameter(), scene.value());
                    narration.accept(scene.words());
                }
            }
            for (int i = 0; i < CHANNELS.size(); i++) {
                blocks.accept(CHANNELS.get(i), burst(thrusters.get(i)));
            }
        }
    }

    /** It has no index, since one that counted the recorded samples would hide the pauses. */
    private Block burst(Simulator thruster) {
        double[] current = new double[BURST_SAMPLES];
        thruster.advance(PAUSE);
        thruster.fill(current);
        long time = Duration.between(Instant.EPOCH, start)
                .plus(BURST_INTERVAL.multipliedBy(bursts))
                .toNanos();
        return new Block(time, thruster.rate(), Block.NO_INDEX, Block.UNNAMED, new double[][] {current}, "A", null);
    }
}
