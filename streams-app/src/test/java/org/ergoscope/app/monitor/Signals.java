package org.ergoscope.app.monitor;

import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.ergoscope.numerics.systems.ExampleSystem;

/** Seeded signals for the monitor's tests. */
final class Signals {
    private Signals() {}

    static double[] thruster(long seed, int length, double a, double speed) {
        double[] samples = new double[length];
        ExampleSystem.THRUSTER.start(seed, 1e6, Map.of("a", a, "speed", speed)).fill(samples);
        return samples;
    }

    static double[] breathing(long seed, int length) {
        return thruster(seed, length, 0.14, 1);
    }

    static double[] faster(long seed, int length) {
        return thruster(seed, length, 0.14, 1.08);
    }

    static double[] quiet(long seed, int length) {
        return thruster(seed, length, 0.10, 1);
    }

    /** Of amplitude 1, with a little noise. */
    static double[] sine(long seed, int length, double period, double phase) {
        SplittableRandom random = new SplittableRandom(seed);
        double[] samples = new double[length];
        Arrays.setAll(samples, i -> Math.sin(2 * Math.PI * i / period + phase) + 0.03 * random.nextGaussian());
        return samples;
    }

    static double[] white(long seed, int length) {
        SplittableRandom random = new SplittableRandom(seed);
        double[] samples = new double[length];
        Arrays.setAll(samples, i -> random.nextGaussian());
        return samples;
    }

    static double[] constant(double value, int length) {
        double[] samples = new double[length];
        Arrays.fill(samples, value);
        return samples;
    }

    static double[] map(double[] samples, DoubleUnaryOperator function) {
        return Arrays.stream(samples).map(function).toArray();
    }

    static double[] reversed(double[] samples) {
        double[] reversed = new double[samples.length];
        Arrays.setAll(reversed, i -> samples[samples.length - 1 - i]);
        return reversed;
    }

    static double[] join(double[]... parts) {
        return Arrays.stream(parts).flatMapToDouble(Arrays::stream).toArray();
    }
}
