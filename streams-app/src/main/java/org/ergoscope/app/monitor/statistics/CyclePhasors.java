package org.ergoscope.app.monitor.statistics;

import java.util.Arrays;
import java.util.List;
import org.ergoscope.app.monitor.sampling.PaneView;
import org.ergoscope.app.monitor.tuning.DetectorTuning;

/**
 * Sums over the cycles of a stretch, from the phasors {@code z1, z2, z3} of each cycle's first three harmonics against
 * a tone of a whole number of slots. They give five signed features, which neither the cycle's phase nor its size
 * affects: its frequency, and the real and imaginary parts of the second and third harmonic relative to the first.
 * Time reversal negates the imaginary parts. Every cycle is weighted by its energy {@code |z1|²}.
 */
final class CyclePhasors extends Measure {
    static final int FEATURES = 5;

    /** The feature that is the frequency relative to the tone's. */
    static final int PITCH = 0;

    // Features 1 to 4 have their sums at their own numbers.
    private static final int TURN_REAL = 0;
    private static final int TURN_IMAGINARY = 5;
    private static final int ENERGY = 6;
    private static final int CUBES = 7;
    private static final int FOURTHS = 8;

    /** A real and an imaginary part for each harmonic. */
    private static final int PARTS = 6;

    final int observable;
    private final Moments moments;
    private final double[] slopes;
    private final int tone;
    private final int cycles;
    private final double mean;

    /** By slot of the tone, then by part. */
    private final double[] waves;

    private final double[] z = new double[PARTS];

    CyclePhasors(SignalFrame frame, Moments moments) {
        super("phasors", 9);
        this.moments = moments;
        observable = moments.observable;
        slopes = frame.slopes();
        tone = frame.embedding().tone();
        cycles = frame.embedding().toneCycles();
        mean = frame.scale(observable).mean();

        waves = new double[PARTS * tone];
        double gain = 1 / frame.scale(observable).unit() / tone;
        for (int i = 0; i < tone; i++) {
            // A harmonic near the Nyquist frequency cannot be told from its alias, and stays 0.
            for (int harmonic = 1;
                    harmonic <= PARTS / 2 && (harmonic == 1 || (2 * harmonic + 2) * cycles < tone);
                    harmonic++) {
                double angle = 2 * Math.PI * harmonic * cycles * i / tone;
                waves[PARTS * i + 2 * harmonic - 2] = gain * StrictMath.cos(angle);
                waves[PARTS * i + 2 * harmonic - 1] = -gain * StrictMath.sin(angle);
            }
        }
    }

    /** Adds each whole cycle that follows another with no gap in either. */
    @Override
    void add(PaneView pane, double[] sums) {
        double[] series = pane.slots()[observable];
        boolean follows = false;
        for (int start = pane.from() >= tone ? pane.from() - tone : pane.from();
                tone > 0 && start + tone <= pane.to();
                start += tone) {
            double previousReal = z[0];
            double previousImaginary = z[1];
            demodulate(series, start);
            boolean sound = !Double.isNaN(z[0]);
            if (sound && follows) {
                addCycle(sums, previousReal, previousImaginary);
            }
            follows = sound;
        }
    }

    /** Slots i and tone - i have the same cosines and opposite sines, so they are taken together. */
    private void demodulate(double[] series, int start) {
        double first = series[start] - mean;
        double middle = tone % 2 == 0 ? series[start + tone / 2] - mean : 0;
        double real1 = first * waves[0] + middle * waves[PARTS * (tone / 2)];
        double imaginary1 = 0;
        double real2 = first * waves[2] + middle * waves[PARTS * (tone / 2) + 2];
        double imaginary2 = 0;
        double real3 = first * waves[4] + middle * waves[PARTS * (tone / 2) + 4];
        double imaginary3 = 0;
        for (int i = 1; i < (tone + 1) / 2; i++) {
            double early = series[start + i] - mean;
            double late = series[start + tone - i] - mean;
            double even = early + late;
            double odd = early - late;
            real1 += even * waves[PARTS * i];
            imaginary1 += odd * waves[PARTS * i + 1];
            real2 += even * waves[PARTS * i + 2];
            imaginary2 += odd * waves[PARTS * i + 3];
            real3 += even * waves[PARTS * i + 4];
            imaginary3 += odd * waves[PARTS * i + 5];
        }
        z[0] = real1;
        z[1] = imaginary1;
        z[2] = real2;
        z[3] = imaginary2;
        z[4] = real3;
        z[5] = imaginary3;
    }

    private void addCycle(double[] sums, double previousReal, double previousImaginary) {
        double energy = z[0] * z[0] + z[1] * z[1];
        if (energy > 1e-12) {
            double amplitude = Math.sqrt(energy);
            double inverse = 1 / amplitude;
            double squareReal = (z[0] * z[0] - z[1] * z[1]) * inverse;
            double squareImaginary = 2 * z[0] * z[1] * inverse;
            double cubeReal = (squareReal * z[0] - squareImaginary * z[1]) * inverse;
            double cubeImaginary = (squareReal * z[1] + squareImaginary * z[0]) * inverse;
            sums[offset + TURN_REAL] += z[0] * previousReal + z[1] * previousImaginary;
            sums[offset + TURN_IMAGINARY] += z[1] * previousReal - z[0] * previousImaginary;
            sums[offset + 1] += z[2] * squareReal + z[3] * squareImaginary;
            sums[offset + 2] += z[3] * squareReal - z[2] * squareImaginary;
            sums[offset + 3] += z[4] * cubeReal + z[5] * cubeImaginary;
            sums[offset + 4] += z[5] * cubeReal - z[4] * cubeImaginary;
            sums[offset + ENERGY] += energy;
            sums[offset + CUBES] += energy * amplitude;
            sums[offset + FOURTHS] += energy * energy;
        }
    }

    double energy(Stretch stretch) {
        return sum(stretch, ENERGY);
    }

    /** NaN when too little of the signal is near the tone. */
    double feature(Stretch stretch, int feature) {
        if (!stretch.featured) {
            findFeatures(stretch);
        }
        return stretch.features[feature];
    }

    private void findFeatures(Stretch stretch) {
        double share = 2 * energy(stretch) * tone / moments.count(stretch) / moments.variance(stretch);
        double turnReal = sum(stretch, TURN_REAL);
        double turnImaginary = sum(stretch, TURN_IMAGINARY);
        // Noise puts power near any tone, but its phase does not carry on from one cycle to the next.
        double coherence = Math.sqrt(turnReal * turnReal + turnImaginary * turnImaginary) / energy(stretch);
        if (share * coherence >= DetectorTuning.LEAST_TONE) {
            stretch.features[PITCH] = 1 + StrictMath.atan2(turnImaginary, turnReal) / (2 * Math.PI * cycles);
            for (int feature = 1; feature < FEATURES; feature++) {
                stretch.features[feature] = sum(stretch, feature) / energy(stretch);
            }
        } else {
            Arrays.fill(stretch.features, Double.NaN);
        }
        stretch.featured = true;
    }

    /**
     * How far a feature is from the reference's, beyond what the difference in amplitude explains. A noisy oscillator's
     * amplitude wanders and takes every feature with it, which would otherwise hide changes several times larger.
     */
    double deviation(int feature, Stretch window, Stretch reference) {
        double explained = slopes[feature] * (amplitude(window, feature) - amplitude(reference, feature));
        double residual = feature(window, feature) - feature(reference, feature) - explained;
        return Math.signum(residual)
                * Math.max(0, Math.abs(residual) - DetectorTuning.SLOPE_DOUBT * Math.abs(explained));
    }

    /** Ridge regression of a feature on the amplitude, over panes that add up to {@code total}. */
    double slope(int feature, List<Stretch> panes, Stretch total) {
        double amplitude = amplitude(total, feature);
        double covariance = 0;
        double variance = energy(total) * Math.pow(DetectorTuning.LEAST_WANDER * amplitude, 2);
        for (Stretch pane : panes) {
            double x = amplitude(pane, feature) - amplitude;
            double y = feature(pane, feature) - feature(total, feature);
            if (!Double.isNaN(y)) {
                covariance += energy(pane) * x * y;
                variance += energy(pane) * x * x;
            }
        }
        return variance > 0 ? covariance / variance : 0;
    }

    /**
     * The power of the amplitude that a feature follows in an oscillator near its onset: the second harmonic grows with
     * the amplitude, and the third and the shift of frequency with its square.
     */
    private double amplitude(Stretch stretch, int feature) {
        return sum(stretch, feature == 1 || feature == 2 ? CUBES : FOURTHS) / energy(stretch);
    }
}
