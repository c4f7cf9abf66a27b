package org.ergoscope.numerics.modes;

import java.util.Arrays;
import java.util.SplittableRandom;

/** Signals at 1 Hz whose growth rates are known exactly. */
final class Oscillators {
    private Oscillators() {}

    /** The real part of {@code dz = (g + 2 pi i f) z dt - k |z|² z dt + dW}, scaled to an RMS of 1. */
    static double[] stuartLandau(long seed, int length, double frequency, double growth, double saturation) {
        SplittableRandom random = new SplittableRandom(seed);
        double cos = Math.cos(2 * Math.PI * frequency);
        double sin = Math.sin(2 * Math.PI * frequency);
        double[] signal = new double[length];
        double re = 0;
        double im = 0;
        for (int i = -5000; i < length; i++) {
            double gain = Math.exp(growth - saturation * (re * re + im * im));
            double next = gain * (cos * re - sin * im) + random.nextGaussian();
            im = gain * (sin * re + cos * im) + random.nextGaussian();
            re = next;
            signal[Math.max(0, i)] = re;
        }
        double rms = Math.sqrt(Arrays.stream(signal).map(x -> x * x).sum() / length);
        return Arrays.stream(signal).map(x -> x / rms).toArray();
    }

    static double[] damped(long seed, int length, double frequency, double growth) {
        return stuartLandau(seed, length, frequency, growth, 0);
    }

    static double[] plusNoise(double[] signal, long seed, double rms) {
        SplittableRandom random = new SplittableRandom(seed);
        return Arrays.stream(signal).map(x -> x + rms * random.nextGaussian()).toArray();
    }

    static double[] plusTone(double[] signal, double frequency, double rms) {
        double[] sum = new double[signal.length];
        Arrays.setAll(sum, i -> signal[i] + Math.sqrt(2) * rms * Math.sin(2 * Math.PI * frequency * i));
        return sum;
    }
}
