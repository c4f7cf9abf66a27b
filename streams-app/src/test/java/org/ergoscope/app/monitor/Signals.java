package org.ergoscope.app.monitor;

import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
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

    /** Noise of RMS 1 through a resonance, whose centre and half-width are in cycles a sample. */
    static double[] resonance(long seed, int length, double centre, double width) {
        double[] samples = white(seed, length);
        double radius = Math.exp(-2 * Math.PI * width);
        for (int i = 2; i < length; i++) {
            samples[i] +=
                    2 * radius * Math.cos(2 * Math.PI * centre) * samples[i - 1] - radius * radius * samples[i - 2];
        }
        double rms = rms(samples);
        return map(samples, x -> x / rms);
    }

    static double[] series(int length, IntToDoubleFunction sample) {
        return IntStream.range(0, length).mapToDouble(sample).toArray();
    }

    /** The broken line through {@code x0, y0, x1, y1, ...}, level beyond its ends. */
    static double line(double x, double... points) {
        int at = 0;
        while (at + 2 < points.length && x >= points[at + 2]) {
            at += 2;
        }
        return at + 2 == points.length || x < points[0]
                ? points[at + 1]
                : points[at + 1] + (points[at + 3] - points[at + 1]) * (x - points[at]) / (points[at + 2] - points[at]);
    }

    /** A tone of amplitude 1 whose frequency, in cycles a sample, may move. */
    static double[] sweep(long seed, int length, double noise, IntToDoubleFunction frequency) {
        double[] samples = white(seed, length);
        double turns = 0;
        for (int i = 0; i < length; i++) {
            turns += frequency.applyAsDouble(i);
            samples[i] = Math.sin(2 * Math.PI * turns) + noise * samples[i];
        }
        return samples;
    }

    static double mean(double[] samples) {
        return Arrays.stream(samples).average().orElseThrow();
    }

    static double rms(double[] samples) {
        double mean = mean(samples);
        return Math.sqrt(mean(map(samples, x -> (x - mean) * (x - mean))));
    }
}
