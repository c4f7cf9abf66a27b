package org.ergoscope.app.monitor.scoring;

import java.util.Arrays;

/**
 * Sums over the cycles of a stretch of signal, from the phasors {@code z1, z2, z3} of each cycle's first three
 * harmonics. They give five signed features, which neither the cycle's phase nor its size affects: its frequency, and
 * the real and imaginary parts of the second and third harmonic relative to the first. Time reversal negates the
 * imaginary parts. Every cycle is weighted by its energy {@code |z1|²}.
 */
final class Harmonics {
    static final int FEATURES = 5;
    /** The feature that is the frequency relative to the tone's: 1 plus the turns of phase gained per cycle. */
    static final int PITCH = 0;

    // Features 1 to 4 have their sums at their own numbers.
    private static final int TURN_REAL = 0;
    private static final int TURN_IMAGINARY = 5;
    private static final int ENERGY = 6;
    private static final int CUBES = 7;
    private static final int FOURTHS = 8;

    private static final double DOUBT = 0.25;

    final double[] sums = new double[9];

    /** Adds a cycle, whose phasors are {@code z[0] + i z[1]}, {@code z[2] + i z[3]} and {@code z[4] + i z[5]}. */
    void add(double[] z, double previousReal, double previousImaginary) {
        double energy = z[0] * z[0] + z[1] * z[1];
        if (energy > 1e-12) {
            double size = Math.sqrt(energy);
            double squareReal = (z[0] * z[0] - z[1] * z[1]) / size;
            double squareImaginary = 2 * z[0] * z[1] / size;
            double cubeReal = (squareReal * z[0] - squareImaginary * z[1]) / size;
            double cubeImaginary = (squareReal * z[1] + squareImaginary * z[0]) / size;
            sums[TURN_REAL] += z[0] * previousReal + z[1] * previousImaginary;
            sums[TURN_IMAGINARY] += z[1] * previousReal - z[0] * previousImaginary;
            sums[1] += z[2] * squareReal + z[3] * squareImaginary;
            sums[2] += z[3] * squareReal - z[2] * squareImaginary;
            sums[3] += z[4] * cubeReal + z[5] * cubeImaginary;
            sums[4] += z[5] * cubeReal - z[4] * cubeImaginary;
            sums[ENERGY] += energy;
            sums[CUBES] += energy * size;
            sums[FOURTHS] += energy * energy;
        }
    }

    /** Adds another stretch, or with {@code sign} -1 takes it out. */
    void add(Harmonics other, int sign) {
        for (int i = 0; i < sums.length; i++) {
            sums[i] += sign * other.sums[i];
        }
    }

    void clear() {
        Arrays.fill(sums, 0);
    }

    double energy() {
        return sums[ENERGY];
    }

    double feature(int feature) {
        return feature == PITCH
                ? 1 + StrictMath.atan2(sums[TURN_IMAGINARY], sums[TURN_REAL]) / (2 * Math.PI)
                : sums[feature] / sums[ENERGY];
    }

    /**
     * The power of the amplitude that a feature follows in an oscillator near its onset: the second harmonic grows with
     * the amplitude, and the third and the shift of frequency with its square.
     */
    double amplitude(int feature) {
        return sums[feature == 1 || feature == 2 ? CUBES : FOURTHS] / sums[ENERGY];
    }

    /** False when either has no cycles. */
    boolean weakerThan(Harmonics other) {
        return amplitude(1) < other.amplitude(1);
    }

    /**
     * How far a feature is from the reference's, beyond what the difference in amplitude explains. A noisy oscillator's
     * amplitude wanders and takes every feature with it, which would otherwise hide changes several times larger.
     * Part of the correction is doubted, since its slope is an estimate and may be applied far from the baseline.
     */
    double deviation(int feature, Harmonics reference, double slope) {
        double explained = slope * (amplitude(feature) - reference.amplitude(feature));
        double residual = feature(feature) - reference.feature(feature) - explained;
        return Math.max(0, Math.abs(residual) - DOUBT * Math.abs(explained));
    }
}
