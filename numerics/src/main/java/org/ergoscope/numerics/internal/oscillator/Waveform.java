package org.ergoscope.numerics.internal.oscillator;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ergoscope.numerics.internal.band.BandFilter.Readings;
import org.ergoscope.numerics.internal.optimise.Cancellation;
import org.ergoscope.numerics.signal.Quantiles;

/**
 * An observable as a Fourier series in the phase, whose coefficients are linear between evenly spaced amplitudes, the
 * knots. Beyond the knots the shape stays and only its size follows the amplitude.
 *
 * @param first with {@code last}, the amplitudes of the outer knots
 * @param coefficients for each knot: the mean, and then a cosine's and a sine's weight for each harmonic
 */
public record Waveform(double first, double last, double[][] coefficients) {
    private static final int MOST_HARMONICS = 32;
    private static final int MOST_KNOTS = 5;
    private static final int CYCLES_A_KNOT = 30;
    /** The further cycles that a knot needs for each share of the variance that the waveform leaves unexplained. */
    private static final int NOISY_CYCLES_A_KNOT = 5000;
    /** In samples' worth of the residual's variance: what a harmonic takes up by chance at each knot. */
    private static final int CHANCE = 10;

    private static final int PASSES = 2;
    /** Harmonics are dropped from the top while together they hold less than this share of the variance. */
    private static final double NEGLIGIBLE = 1e-5;

    /** @throws IllegalArgumentException if the values make no waveform */
    public Waveform {
        if (!(first > 0 && last >= first) || (coefficients.length > 1 && last == first)) {
            throw new IllegalArgumentException("A waveform's knots must lie at positive, rising amplitudes");
        }
    }

    public int harmonics() {
        return coefficients[0].length / 2;
    }

    /** At a phase with this cosine and sine. */
    public double at(double amplitude, double cos, double sin) {
        double position = position(amplitude);
        double[] below = coefficients[(int) position];
        double[] above = coefficients[(int) Math.ceil(position)];
        double share = position - (int) position;
        double fundamental = 0;
        double sum = 0;
        double c = 1;
        double s = 0;
        for (int i = 1; i < below.length; i += 2) {
            double next = c * cos - s * sin;
            s = s * cos + c * sin;
            c = next;
            sum += (below[i] + share * (above[i] - below[i])) * c
                    + (below[i + 1] + share * (above[i + 1] - below[i + 1])) * s;
            fundamental = i == 1 ? sum : fundamental;
        }
        double size = amplitude / Math.max(first, Math.min(last, amplitude));
        // Harmonics come from nonlinear terms, so they vanish faster than the fundamental.
        return below[0]
                + share * (above[0] - below[0])
                + size * (fundamental + Math.min(1, size) * (sum - fundamental));
    }

    /** In knots from the first. */
    private double position(double amplitude) {
        int spans = coefficients.length - 1;
        return spans == 0 ? 0 : spans * Math.max(0, Math.min(1, (amplitude - first) / (last - first)));
    }

    /** The waveform at each reading, or NaN where there is none. Readings are in units of {@code unit}. */
    public double[] along(Readings readings, double unit) {
        double[] values = new double[readings.size()];
        Arrays.setAll(values, i -> {
            double amplitude = readings.amplitude(i);
            return amplitude > 0
                    ? at(amplitude / unit, readings.real()[i] / amplitude, readings.imaginary()[i] / amplitude)
                    : Double.NaN;
        });
        return values;
    }

    /** The same with its fundamental so many times as large. */
    public Waveform amplified(double gain) {
        double[][] scaled = Arrays.stream(coefficients).map(double[]::clone).toArray(double[][]::new);
        for (double[] knot : scaled) {
            knot[1] *= gain;
            knot[2] *= gain;
        }
        return new Waveform(first, last, scaled);
    }

    /**
     * The least-squares waveform of a signal of variance 1, given a reading for each of its samples.
     *
     * @param period in samples
     * @param fundamental the signal's amplitude for a reading of one {@code unit}, if the readings are of this signal;
     *     NaN to fit it. Fitting it to the signal's own readings would count their noise as oscillation twice.
     */
    public static Waveform fit(double[] signal, Readings readings, double unit, double period, double fundamental) {
        double[] amplitudes =
                Arrays.stream(readings.amplitudes()).map(a -> a / unit).toArray();
        Quantiles quantiles = Quantiles.of(amplitudes);
        long samples = Arrays.stream(amplitudes).filter(a -> a > 0).count();
        double first = Math.max(1e-3, quantiles.at(0.02));
        double last = Math.max(first, quantiles.at(0.98));
        int terms = 2 * (int) Math.max(1, Math.min(MOST_HARMONICS, (period - 1) / 2)) + 1;
        Backfitting plain = new Waveform(last, last, new double[1][terms]).fitted(signal, readings, unit, fundamental);
        double cyclesAKnot = CYCLES_A_KNOT + NOISY_CYCLES_A_KNOT * plain.residualVariance();
        int knots = (int) Math.min(MOST_KNOTS, 1 + samples / period / cyclesAKnot);
        // Two knots would make the harmonics linear in the amplitude, where one lets them grow with its square.
        return knots < 3 || last < 1.01 * first
                ? plain.result()
                : new Waveform(first, last, new double[knots][terms])
                        .fitted(signal, readings, unit, fundamental)
                        .result();
    }

    /** Fills this waveform's empty coefficients. */
    private Backfitting fitted(double[] signal, Readings readings, double unit, double fundamental) {
        for (int knot = 0; knot < coefficients.length && !Double.isNaN(fundamental); knot++) {
            coefficients[knot][1] =
                    fundamental * (first + (last - first) * knot / Math.max(1, coefficients.length - 1));
        }
        Backfitting backfitting = new Backfitting(signal, readings, unit);
        for (int pass = 0; pass < PASSES; pass++) {
            backfitting.pass(Double.isNaN(fundamental));
        }
        return backfitting;
    }

    /** Without the top harmonics that are negligible, or no larger than fitting noise would make them. */
    private Waveform trimmed(double chance) {
        int kept = harmonics();
        for (double excess = 0; kept > 1; kept--) {
            for (double[] knot : coefficients) {
                excess += (Math.pow(knot[2 * kept - 1], 2) + Math.pow(knot[2 * kept], 2)) / 2 / coefficients.length;
            }
            excess = Math.max(0, excess - chance);
            if (excess > NEGLIGIBLE + chance) {
                break;
            }
        }
        int length = 2 * kept + 1;
        return new Waveform(
                first,
                last,
                Arrays.stream(coefficients)
                        .map(knot -> Arrays.copyOf(knot, length))
                        .toArray(double[][]::new));
    }

    /** Least squares one term at a time. The harmonics are nearly orthogonal, so two passes settle it. */
    private final class Backfitting {
        /** In samples: holds a knot that hardly any reading reaches near its last value. */
        private static final double RIDGE = 1;

        private final double[] residual;
        private final double[] position;
        private final double[] size;
        private final double[] cos;
        private final double[] sin;
        private final double[] term;

        Backfitting(double[] signal, Readings readings, double unit) {
            double[] fitted = along(readings, unit);
            int[] rows = IntStream.range(0, signal.length)
                    .filter(i -> !Double.isNaN(fitted[i]))
                    .toArray();
            double[] amplitudes =
                    Arrays.stream(rows).mapToDouble(readings::amplitude).toArray();
            residual =
                    Arrays.stream(rows).mapToDouble(i -> signal[i] - fitted[i]).toArray();
            position = Arrays.stream(amplitudes).map(a -> position(a / unit)).toArray();
            size = Arrays.stream(amplitudes)
                    .map(a -> a / unit / Math.max(first, Math.min(last, a / unit)))
                    .toArray();
            cos = new double[rows.length];
            sin = new double[rows.length];
            term = new double[rows.length];
            Arrays.setAll(cos, n -> readings.real()[rows[n]] / amplitudes[n]);
            Arrays.setAll(sin, n -> readings.imaginary()[rows[n]] / amplitudes[n]);
        }

        void pass(boolean withFundamental) {
            Arrays.fill(term, 1);
            update(0);
            double[] c = term.clone();
            double[] s = new double[c.length];
            for (int k = 1; k <= harmonics(); k++) {
                Cancellation.check();
                for (int n = 0; n < c.length; n++) {
                    double grow = k == 1 ? size[n] : k == 2 && size[n] < 1 ? size[n] : 1;
                    double next = grow * (c[n] * cos[n] - s[n] * sin[n]);
                    s[n] = grow * (s[n] * cos[n] + c[n] * sin[n]);
                    c[n] = next;
                }
                if (k > 1 || withFundamental) {
                    System.arraycopy(c, 0, term, 0, c.length);
                    update(2 * k - 1);
                    System.arraycopy(s, 0, term, 0, c.length);
                    update(2 * k);
                }
            }
        }

        /** Fits one term at every knot at once, by its tridiagonal normal equations. */
        private void update(int index) {
            int knots = coefficients.length;
            double[] diagonal = new double[knots + 1];
            double[] beside = new double[knots + 1];
            double[] change = new double[knots + 1];
            Arrays.fill(diagonal, RIDGE);
            for (int n = 0; n < term.length; n++) {
                int knot = (int) position[n];
                double above = (position[n] - knot) * term[n];
                double below = term[n] - above;
                diagonal[knot] += below * below;
                diagonal[knot + 1] += above * above;
                beside[knot] += below * above;
                change[knot] += below * residual[n];
                change[knot + 1] += above * residual[n];
            }
            for (int knot = 1; knot < knots; knot++) {
                double multiple = beside[knot - 1] / diagonal[knot - 1];
                diagonal[knot] -= multiple * beside[knot - 1];
                change[knot] -= multiple * change[knot - 1];
            }
            for (int knot = knots - 1; knot >= 0; knot--) {
                change[knot] = (change[knot] - beside[knot] * change[knot + 1]) / diagonal[knot];
                coefficients[knot][index] += change[knot];
            }
            for (int n = 0; n < term.length; n++) {
                int knot = (int) position[n];
                residual[n] -= term[n] * (change[knot] + (position[n] - knot) * (change[knot + 1] - change[knot]));
            }
        }

        double residualVariance() {
            return Arrays.stream(residual).map(r -> r * r).average().orElse(0);
        }

        Waveform result() {
            return trimmed(CHANCE * coefficients.length * residualVariance() / Math.max(1, term.length));
        }
    }
}
