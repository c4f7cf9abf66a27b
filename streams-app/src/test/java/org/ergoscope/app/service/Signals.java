package org.ergoscope.app.service;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ergoscope.app.input.Block;
import org.ergoscope.numerics.systems.ExampleSystem;
import org.ergoscope.numerics.systems.Simulator;

/** The demo thruster's current at 1 MS/s: {@link #HALF} samples of its breathing mode, then as many of a deeper one. */
public final class Signals {
    public static final int HALF = 60_000;
    public static final int BLOCK = 2_000;

    private static final double[] CURRENT = simulate();

    private Signals() {}

    /** Part of the signal, as blocks with their time and index. */
    public static List<Block> blocks(int from, int to) {
        return IntStream.iterate(from, at -> at < to, at -> at + BLOCK)
                .mapToObj(at -> Block.of(1000L * at, 1e6, at, Arrays.copyOfRange(CURRENT, at, at + BLOCK)))
                .toList();
    }

    public static List<Block> before() {
        return blocks(0, HALF);
    }

    public static List<Block> after() {
        return blocks(HALF, 2 * HALF);
    }

    /** The whole signal as a recording with no time column. */
    public static List<String> lines() {
        return Arrays.stream(CURRENT).mapToObj(Double::toString).toList();
    }

    private static double[] simulate() {
        Simulator thruster = ExampleSystem.THRUSTER.start(5, 1e6, Map.of("a", 0.14));
        double[] current = new double[2 * HALF];
        for (int i = 0; i < current.length; i++) {
            if (i == HALF) {
                thruster.set("a", 0.16);
            }
            current[i] = thruster.next();
        }
        return current;
    }
}
