package org.ergoscope.app.monitor.scoring;

/** Finds the phasors of each cycle in a pane, against a tone with a whole number of slots a cycle. */
final class Demodulator {
    private static final int PARTS = 6;
    /** A cycle with more than this many times the baseline's variance holds a spike, and is left out. */
    private static final double MOST_POWER = 4;

    private final int tone;
    private final double mean;
    private final double gain;
    /** By slot of the cycle, then as {@link Harmonics#add(double[], double, double)} takes its phasors. */
    private final double[] waves;

    private final double[] z = new double[PARTS];

    Demodulator(int tone, double mean, double gain) {
        this.tone = tone;
        this.mean = mean;
        this.gain = gain;
        waves = new double[PARTS * tone];
        for (int i = 0; i < tone; i++) {
            // A harmonic near the Nyquist frequency cannot be told from its alias, and stays 0.
            for (int harmonic = 1; harmonic <= PARTS / 2 && (harmonic == 1 || 2 * harmonic + 2 < tone); harmonic++) {
                double angle = 2 * Math.PI * harmonic * i / tone;
                waves[PARTS * i + 2 * harmonic - 2] = StrictMath.cos(angle) / tone;
                waves[PARTS * i + 2 * harmonic - 1] = -StrictMath.sin(angle) / tone;
            }
        }
    }

    /** Adds each whole cycle of {@code series[from..to)} that follows another with no gap or spike in either. */
    void add(double[] series, int from, int to, Harmonics harmonics) {
        boolean follows = false;
        for (int start = from >= tone ? from - tone : from; tone > 0 && start + tone <= to; start += tone) {
            double previousReal = z[0];
            double previousImaginary = z[1];
            boolean sound = demodulate(series, start);
            if (sound && follows) {
                harmonics.add(z, previousReal, previousImaginary);
            }
            follows = sound;
        }
    }

    /** Slots i and tone - i have the same cosines and opposite sines, so they are taken together. */
    private boolean demodulate(double[] series, int start) {
        double first = (series[start] - mean) * gain;
        double middle = tone % 2 == 0 ? (series[start + tone / 2] - mean) * gain : 0;
        double real1 = first * waves[0] + middle * waves[PARTS * (tone / 2)];
        double imaginary1 = 0;
        double real2 = first * waves[2] + middle * waves[PARTS * (tone / 2) + 2];
        double imaginary2 = 0;
        double real3 = first * waves[4] + middle * waves[PARTS * (tone / 2) + 4];
        double imaginary3 = 0;
        double power = first * first + middle * middle;
        for (int i = 1; i < (tone + 1) / 2; i++) {
            double early = (series[start + i] - mean) * gain;
            double late = (series[start + tone - i] - mean) * gain;
            double even = early + late;
            double odd = early - late;
            real1 += even * waves[PARTS * i];
            imaginary1 += odd * waves[PARTS * i + 1];
            real2 += even * waves[PARTS * i + 2];
            imaginary2 += odd * waves[PARTS * i + 3];
            real3 += even * waves[PARTS * i + 4];
            imaginary3 += odd * waves[PARTS * i + 5];
            power += early * early + late * late;
        }
        z[0] = real1;
        z[1] = imaginary1;
        z[2] = real2;
        z[3] = imaginary2;
        z[4] = real3;
        z[5] = imaginary3;
        return power <= MOST_POWER * tone;
    }
}
