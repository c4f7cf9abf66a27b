package org.ergoscope.numerics.internal.band;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * A Hann window times a complex tone. Applied to {@code A cos φ(t)} it gives a <em>reading</em>, {@code A exp(iφ)} at
 * the window's middle. A window of two or more whole cycles passes neither the mean nor a harmonic. Immutable.
 */
public final class BandFilter {
    /**
     * By how many hops the window's averaging shortens the lag over which a diffusion seems to have spread. It is the
     * mean distance between two instants drawn from the window, 0.414, rounded up: a fit can take the excess for noise,
     * but could not make up for a shortfall.
     */
    public static final double LAG_LOSS = 0.48;

    private final double period;
    private final int hop;
    private final double[] real;
    private final double[] imaginary;

    /** Readings, as NaN at a gap. */
    public record Readings(double[] real, double[] imaginary) {
        public int size() {
            return real.length;
        }

        public double amplitude(int i) {
            return Math.sqrt(real[i] * real[i] + imaginary[i] * imaginary[i]);
        }

        public double[] amplitudes() {
            double[] amplitudes = new double[size()];
            Arrays.setAll(amplitudes, this::amplitude);
            return amplitudes;
        }

        /** The normalised complex autocorrelation as {@code {real, imaginary, pairs}}, over pairs without a gap. */
        public double[] correlation(int lag) {
            double[] sums = new double[3];
            double earlier = 0;
            double later = 0;
            for (int i = 0, run = 0; i < size(); i++) {
                run = Double.isNaN(real[i]) ? 0 : run + 1;
                if (run > lag) {
                    int j = i - lag;
                    sums[0] += real[i] * real[j] + imaginary[i] * imaginary[j];
                    sums[1] += imaginary[i] * real[j] - real[i] * imaginary[j];
                    sums[2]++;
                    earlier += real[j] * real[j] + imaginary[j] * imaginary[j];
                    later += real[i] * real[i] + imaginary[i] * imaginary[i];
                }
            }
            double power = Math.max(Double.MIN_NORMAL, Math.sqrt(earlier) * Math.sqrt(later));
            return new double[] {sums[0] / power, sums[1] / power, sums[2]};
        }
    }

    /** Both in samples. The window is two hops long. */
    public BandFilter(double period, int hop) {
        this.period = period;
        this.hop = hop;
        real = new double[2 * hop];
        imaginary = new double[2 * hop];
        double[] window = new double[2 * hop];
        double leak = 0;
        for (int k = 0; k < window.length; k++) {
            double time = k + 0.5 - hop;
            window[k] = (1 + Math.cos(Math.PI * time / hop)) / (2 * hop);
            real[k] = 2 * window[k] * Math.cos(2 * Math.PI * time / period);
            imaginary[k] = -2 * window[k] * Math.sin(2 * Math.PI * time / period);
            leak += real[k];
        }
        // A window of whole samples is not quite whole cycles, and the mean may be far larger than the oscillation.
        for (int k = 0; k < window.length; k++) {
            real[k] -= leak * window[k];
        }
    }

    /** A window of about so many cycles. */
    public static BandFilter ofCycles(double period, double cycles) {
        return new BandFilter(period, (int) Math.max(1, Math.round(period * cycles / 2)));
    }

    public double period() {
        return period;
    }

    public int hop() {
        return hop;
    }

    public double[] realWeights() {
        return real.clone();
    }

    public double[] imaginaryWeights() {
        return imaginary.clone();
    }

    /** One reading a hop. NaN marks a gap in the signal, which no window spans. */
    public Readings read(double[] signal) {
        DoubleStream.Builder reals = DoubleStream.builder();
        DoubleStream.Builder imaginaries = DoubleStream.builder();
        for (int i = 0, run = 0; i < signal.length; i++) {
            if (Double.isNaN(signal[i])) {
                run = 0;
                reals.add(Double.NaN);
                imaginaries.add(Double.NaN);
            } else if (++run >= 2 * hop && run % hop == 0) {
                reals.add(dot(real, signal, i + 1 - 2 * hop));
                imaginaries.add(dot(imaginary, signal, i + 1 - 2 * hop));
            }
        }
        return new Readings(reals.build().toArray(), imaginaries.build().toArray());
    }

    /** A reading for each sample, interpolated between those a third of a hop apart; NaN within a hop of a gap. */
    public Readings readEverySample(double[] signal) {
        double[] reals = new double[signal.length];
        double[] imaginaries = new double[signal.length];
        Arrays.fill(reals, Double.NaN);
        Arrays.fill(imaginaries, Double.NaN);
        int stride = Math.max(1, hop / 3);
        double[] cos = new double[stride];
        double[] sin = new double[stride];
        double[] backCos = new double[stride];
        double[] backSin = new double[stride];
        for (int k = 0; k < stride; k++) {
            double share = (k + 0.5) / stride;
            double turn = 2 * Math.PI / period;
            cos[k] = (1 - share) * Math.cos(turn * (k + 0.5));
            sin[k] = (1 - share) * Math.sin(turn * (k + 0.5));
            backCos[k] = share * Math.cos(turn * (k + 0.5 - stride));
            backSin[k] = share * Math.sin(turn * (k + 0.5 - stride));
        }
        double lastRe = 0;
        double lastIm = 0;
        for (int i = 0, run = 0; i < signal.length; i++) {
            run = Double.isNaN(signal[i]) ? 0 : run + 1;
            if (run >= 2 * hop && (run - 2 * hop) % stride == 0) {
                double re = dot(real, signal, i + 1 - 2 * hop);
                double im = dot(imaginary, signal, i + 1 - 2 * hop);
                for (int k = 0, at = i + 1 - hop - stride; k < stride && run > 2 * hop; k++, at++) {
                    reals[at] = lastRe * cos[k] - lastIm * sin[k] + re * backCos[k] - im * backSin[k];
                    imaginaries[at] = lastRe * sin[k] + lastIm * cos[k] + re * backSin[k] + im * backCos[k];
                }
                lastRe = re;
                lastIm = im;
            }
        }
        return new Readings(reals, imaginaries);
    }

    private static double dot(double[] weights, double[] signal, int from) {
        double sum = 0;
        for (int k = 0; k < weights.length; k++) {
            sum += weights[k] * signal[from + k];
        }
        return sum;
    }
}
