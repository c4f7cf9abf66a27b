package org.ergoscope.benchmarks.rig;

import java.util.Arrays;
import java.util.Map;
import org.ergoscope.app.input.Block;
import org.ergoscope.numerics.systems.ExampleSystem;
import org.ergoscope.numerics.systems.Simulator;

/** The demo thruster at 1 MS/s in two regimes, simulated beforehand so that a load costs its sender little. */
public enum Thruster {
    BREATHING(0.14),
    DEEP(0.16);

    public static final double RATE = 1e6;

    /** Samples before the signal starts over, with a gap. */
    public static final int LOOP = 1 << 20;

    private static final long START_NANOS = 1_700_000_000_000_000_000L;

    @SuppressWarnings("ImmutableEnumChecker") // Only copies leave it.
    private final double[] current = new double[LOOP];

    Thruster(double a) {
        Simulator thruster = ExampleSystem.THRUSTER.start(11, RATE, Map.of("a", a));
        thruster.fill(current);
    }

    /** A channel's block of this number, where all its blocks are equally long. */
    public Block block(long number, int length) {
        int from = (int) (number % (LOOP / length)) * length;
        long index = index(number, length);
        return Block.of(time(index), RATE, index, Arrays.copyOfRange(current, from, from + length));
    }

    public static long index(long number, int length) {
        return number * length + number / (LOOP / length);
    }

    public static long time(long index) {
        return START_NANOS + 1000 * index;
    }

    /** The regime of a channel that changes every {@code period} blocks. */
    public static Thruster alternating(long number, long period) {
        return number / period % 2 == 0 ? BREATHING : DEEP;
    }
}
