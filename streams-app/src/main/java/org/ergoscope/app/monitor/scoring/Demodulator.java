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

    private boolean demodulate(double[] series, int start) {
        double real1 = 0;
        double imaginary1 = 0;
        double real2 = 0;
        double imaginary2 = 0;
        double real3 = 0;
        double imaginary3 = 0;
        double power = 0;
        for (int i = 0; i < tone; i++) {
            double x = (series[start + i] - mean) * gain;
            real1 += x * waves[PARTS * i];
            imaginary1 += x * waves[PARTS * i + 1];
            real2 += x * waves[PARTS * i + 2];
            imaginary2 += x * waves[PARTS * i + 3];
            real3 += x * waves[PARTS * i + 4];
            imaginary3 += x * waves[PARTS * i + 5];
            power += x * x;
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
