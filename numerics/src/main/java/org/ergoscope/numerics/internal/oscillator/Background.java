package org.ergoscope.numerics.internal.oscillator;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import org.ergoscope.numerics.signal.Quantiles;

/**
 * What an observable holds beside the oscillation: sensor noise, other modes, hum. It is an autoregression of variance
 * 1, one step a sample, times a size that depends on the waveform's present level, so noise may grow with the signal.
 *
 * @param low with {@code high}, the levels of the first and the last of {@code sizes}
 * @param sizes standard deviations at levels that are spaced as squares, since a spiky signal dwells near its lowest
 * @param reflections the autoregression's partial autocorrelations
 */
public record Background(double low, double high, double[] sizes, double[] reflections) {
    private static final int LEVELS = 6;
    private static final int MOST_ORDER = 48;
    private static final int SAMPLES_AN_ORDER = 40;
    private static final double MOST_REFLECTION = 0.9999;
    /** A level's size is drawn towards the overall one as if by this many samples. */
    private static final double PRIOR_SAMPLES = 10;

    /** A signal less its waveform, beside the waveform's level; NaN where there is none. */
    public record Residual(double[] values, double[] levels) {
        public static Residual of(double[] signal, double[] waveform) {
            double[] values = new double[signal.length];
            Arrays.setAll(values, i -> signal[i] - waveform[i]);
            return new Residual(values, waveform);
        }

        private double[] covariances(int order) {
            double[] filled =
                    Arrays.stream(values).map(r -> Double.isNaN(r) ? 0 : r).toArray();
            long count = Math.max(1, count());
            double[] covariances = new double[order + 1];
            for (int lag = 0; lag <= order; lag++) {
                double sum = 0;
                for (int i = lag; i < filled.length; i++) {
                    sum += filled[i] * filled[i - lag];
                }
                covariances[lag] = sum / count;
            }
            return covariances;
        }

        private long count() {
            return Arrays.stream(values).filter(Double::isFinite).count();
        }

        private double[] variances(double low, double high, double overall) {
            double[] weights = new double[LEVELS + 1];
            double[] sums = new double[LEVELS + 1];
            for (int i = 0; i < values.length; i++) {
                if (!Double.isNaN(values[i])) {
                    double position = position(levels[i], low, high, LEVELS);
                    int below = (int) position;
                    weights[below] += 1 + below - position;
                    weights[below + 1] += position - below;
                    sums[below] += (1 + below - position) * values[i] * values[i];
                    sums[below + 1] += (position - below) * values[i] * values[i];
                }
            }
            double[] variances = new double[LEVELS];
            Arrays.setAll(variances, i -> (sums[i] + PRIOR_SAMPLES * overall) / (weights[i] + PRIOR_SAMPLES));
            return variances;
        }
    }

    /** @throws IllegalArgumentException if the values make no stationary noise */
    public Background {
        if (!(high > low)
                || sizes.length == 0
                || Arrays.stream(sizes).anyMatch(size -> size < 0)
                || Arrays.stream(reflections).anyMatch(reflection -> Math.abs(reflection) >= 1)) {
            throw new IllegalArgumentException(
                    "A background needs rising levels, sizes of 0 or more, and reflections below 1");
        }
    }

    /**
     * What the data's residual has beyond that of the oscillator's own run, whose fastest motion a window misses too.
     *
     * @param inBand the covariance, by lag, of the noise that the readings took for oscillation
     */
    public static Background fit(Residual data, Residual run, IntToDoubleFunction inBand) {
        int order = (int) Math.min(MOST_ORDER, data.count() / SAMPLES_AN_ORDER);
        double[] observed = data.covariances(order);
        double[] own = run.covariances(order);
        Quantiles levels = Quantiles.of(data.levels());
        double low = levels.at(0.01);
        double high = Math.max(low + 1e-3, levels.at(0.99));
        double[] observedVariances = data.variances(low, high, observed[0]);
        double[] ownVariances = run.variances(low, high, own[0]);
        double[] sizes = new double[LEVELS];
        Arrays.setAll(
                sizes, i -> Math.sqrt(Math.max(0, observedVariances[i] - ownVariances[i] + inBand.applyAsDouble(0))));
        double[] covariances = new double[order + 1];
        Arrays.setAll(covariances, lag -> observed[lag] - own[lag] + inBand.applyAsDouble(lag));
        // A difference of spectra may dip below zero. White noise is added until it does not.
        double[] reflections = new double[order];
        for (double white = 1e-4 * (observed[0] + own[0]) + 1e-12; !levinson(covariances, reflections); white *= 1.5) {
            covariances[0] += white;
        }
        return new Background(low, high, sizes, reflections);
    }

    /** Levinson and Durbin's recursion; false if these are not the covariances of a stationary noise. */
    private static boolean levinson(double[] covariances, double[] reflections) {
        double[] weights = new double[0];
        double error = covariances[0];
        for (int order = 0; order < reflections.length; order++) {
            double unexplained = covariances[order + 1];
            for (int k = 0; k < order; k++) {
                unexplained -= weights[k] * covariances[order - k];
            }
            reflections[order] = unexplained / error;
            if (error <= 0 || Math.abs(reflections[order]) > MOST_REFLECTION) {
                return false;
            }
            weights = raised(weights, reflections[order]);
            error *= 1 - reflections[order] * reflections[order];
        }
        return true;
    }

    /** The predictor of the next order. */
    private static double[] raised(double[] weights, double reflection) {
        int order = weights.length;
        double[] next = new double[order + 1];
        Arrays.setAll(next, k -> k == order ? reflection : weights[k] - reflection * weights[order - 1 - k]);
        return next;
    }

    private static double position(double level, double low, double high, int levels) {
        return (levels - 1) * Math.sqrt(Math.max(0, Math.min(1, (level - low) / (high - low))));
    }

    /** The standard deviation where the waveform has this level. */
    public double size(double level) {
        double position = position(level, low, high, sizes.length);
        int below = (int) position;
        return sizes[below] + (position - below) * (sizes[(int) Math.ceil(position)] - sizes[below]);
    }

    /** Draws the autoregression. Immutable. */
    public final class Autoregression {
        /** The predictor from each number of neighbours, and the standard deviation of its error. */
        private final double[][] weights = new double[reflections.length + 1][0];

        private final double[] errors = new double[reflections.length + 1];

        public Autoregression() {
            errors[0] = 1;
            for (int order = 0; order < reflections.length; order++) {
                weights[order + 1] = raised(weights[order], reflections[order]);
                errors[order + 1] = errors[order] * Math.sqrt(1 - reflections[order] * reflections[order]);
            }
        }

        /** A past, latest first, given its latest value. The noise looks the same backward, so it is drawn that way. */
        double[] past(double latest, RandomGenerator random) {
            double[] past = new double[reflections.length + 1];
            past[0] = latest;
            for (int age = 1; age < past.length; age++) {
                past[age] = errors[age] * random.nextGaussian();
                for (int k = 0; k < age; k++) {
                    past[age] += weights[age][k] * past[age - 1 - k];
                }
            }
            return past;
        }

        void advance(double[] past, RandomGenerator random) {
            int order = reflections.length;
            double[] predictor = weights[order];
            double next = errors[order] * random.nextGaussian();
            for (int k = 0; k < order; k++) {
                next += predictor[k] * past[k];
            }
            System.arraycopy(past, 0, past, 1, order);
            past[0] = next;
        }
    }
}
