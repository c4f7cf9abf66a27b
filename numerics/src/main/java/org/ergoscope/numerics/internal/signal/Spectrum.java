package org.ergoscope.numerics.internal.signal;

import java.util.Arrays;
import org.hipparchus.transform.DftNormalization;
import org.hipparchus.transform.FastFourierTransformer;
import org.hipparchus.transform.TransformType;

/** Welch's power spectrum over the gap-free runs of a signal with zero mean. Bands are given in fractional bins. */
public final class Spectrum {
    private static final int LONGEST_SEGMENT = 1 << 15;

    private final double[] power;
    private final double[] cumulative;
    private final double resolution;
    private final int samples;

    private Spectrum(double[] power, double resolution, int samples) {
        this.power = power;
        this.resolution = resolution;
        this.samples = samples;
        cumulative = new double[power.length + 1];
        for (int bin = 0; bin < power.length; bin++) {
            cumulative[bin + 1] = cumulative[bin] + power[bin];
        }
    }

    /** NaN marks a gap. The power is zero throughout when no run has four samples. */
    public static Spectrum of(double[] signal) {
        int longest = 0;
        int run = 0;
        for (double x : signal) {
            run = Double.isNaN(x) ? 0 : run + 1;
            longest = Math.max(longest, run);
        }
        int segment = Math.max(4, Math.min(Math.min(longest, signal.length / 2), LONGEST_SEGMENT));
        // Half as many zeros again keep the autocorrelation from wrapping round.
        int size = 2 * Integer.highestOneBit(segment + segment / 2 - 1);
        double[] power = new double[size / 2 + 1];
        double[][] work = new double[2][size];
        int segments = 0;
        double lengths = 0;
        double squaredLengths = 0;
        int samples = 0;
        for (int start = 0, end = 0; start < signal.length; start = ++end) {
            while (end < signal.length && !Double.isNaN(signal[end])) {
                end++;
            }
            int length = Math.min(segment, end - start);
            if (length >= Math.max(4, segment / 4)) {
                int spare = end - start - length;
                int hops = (int) Math.ceil(2.0 * spare / length);
                for (int hop = 0; hop <= hops; hop++) {
                    int from = start + (int) ((long) spare * hop / Math.max(1, hops));
                    window(signal, from, length, work[segments++ % 2]);
                    if (segments % 2 == 0) {
                        addPair(work, power);
                    }
                    lengths += length;
                    squaredLengths += (double) length * length;
                }
                samples += end - start;
            }
        }
        if (segments % 2 == 1) {
            Arrays.fill(work[1], 0);
            addPair(work, power);
        }
        return new Spectrum(power, samples == 0 ? 1 : size * lengths / squaredLengths, samples);
    }

    private static void window(double[] signal, int start, int length, double[] padded) {
        Arrays.fill(padded, length, padded.length, 0);
        for (int i = 0; i < length; i++) {
            // Within 2 % of a Hann window, with no trigonometry.
            double u = 1 - Math.abs((2 * i + 1.0) / length - 1);
            padded[i] = signal[start + i] * u * u * (3 - 2 * u);
        }
    }

    /** Two segments share a transform as its real and imaginary part. Their powers sum to the mean of a bin and its mirror. */
    private static void addPair(double[][] work, double[] power) {
        FastFourierTransformer.transformInPlace(work, DftNormalization.STANDARD, TransformType.FORWARD);
        double[] re = work[0];
        double[] im = work[1];
        for (int bin = 0; bin < power.length; bin++) {
            int mirror = -bin & (re.length - 1);
            power[bin] +=
                    (re[bin] * re[bin] + im[bin] * im[bin] + re[mirror] * re[mirror] + im[mirror] * im[mirror]) / 2;
        }
    }

    public int bins() {
        return power.length;
    }

    /** How many samples went into it. */
    public int samples() {
        return samples;
    }

    /** The bins per cycle of a segment: a pure tone spreads over twice this on each side. */
    public double resolution() {
        return resolution;
    }

    /** The period, in samples, that a bin stands for. */
    public double period(double bin) {
        return 2.0 * (power.length - 1) / bin;
    }

    public boolean localMaximum(int bin) {
        return power[bin] > power[bin - 1] && power[bin] >= power[bin + 1];
    }

    public double total() {
        return cumulative[power.length];
    }

    public double power(double from, double to) {
        return Math.max(0, cumulative[edge(to + 1)] - cumulative[edge(from)]);
    }

    /** The mean power per bin, or 0 for a band beyond the Nyquist frequency. */
    public double density(double from, double to) {
        return power(from, to) / Math.max(1, edge(to + 1) - edge(from));
    }

    public double centroid(double from, double to) {
        double moment = 0;
        for (int bin = edge(from); bin < edge(to + 1); bin++) {
            moment += bin * power[bin];
        }
        return moment / power(from, to);
    }

    /** The autocorrelation by lag, from 1 at lag 0. The window makes it fall early at lags near a segment's length. */
    public double[] autocorrelation() {
        int size = 2 * (power.length - 1);
        double[][] work = new double[2][size];
        Arrays.setAll(work[0], bin -> power[Math.min(bin, size - bin)]);
        FastFourierTransformer.transformInPlace(work, DftNormalization.STANDARD, TransformType.INVERSE);
        double[] correlation = new double[size / 3];
        Arrays.setAll(correlation, lag -> work[0][lag] / work[0][0]);
        return correlation;
    }

    private int edge(double bin) {
        return (int) Math.max(0, Math.min(power.length, Math.round(bin)));
    }
}
