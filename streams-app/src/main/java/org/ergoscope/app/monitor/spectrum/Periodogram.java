package org.ergoscope.app.monitor.spectrum;

import java.util.Arrays;
import org.ergoscope.app.monitor.sampling.Decimator;
import org.hipparchus.transform.DftNormalization;
import org.hipparchus.transform.FastFourierTransformer;
import org.hipparchus.transform.TransformType;
import org.jspecify.annotations.Nullable;

/** Takes the {@link BandSpectrum} of segments of one length, a power of two, under a Hann window. Not thread-safe. */
public final class Periodogram {
    /** In samples. Shorter segments resolve too little, and longer ones cost too much to hold. */
    static final int SHORTEST = 64;

    private static final int USUAL = 512;
    private static final int LONGEST = 8192;

    /** In cycles: enough to part a mode at a tenth of the frequency from the mean. */
    private static final int LEAST_CYCLES = 16;

    private final int length;
    private final int[] edges;
    private final double[] window;
    private final double[] cosines;
    private final double[] sines;
    private final double[][] work;

    public Periodogram(int length) {
        this.length = length;
        edges = BandSpectrum.edges(length);
        window = new double[length];
        cosines = new double[length / 2];
        sines = new double[length / 2];
        work = new double[2][length / 2];
        Arrays.setAll(window, i -> (1 - StrictMath.cos(2 * Math.PI * i / length)) / 2);
        Arrays.setAll(cosines, k -> StrictMath.cos(2 * Math.PI * k / length));
        Arrays.setAll(sines, k -> StrictMath.sin(2 * Math.PI * k / length));
    }

    /** The length for a cycle of {@code period} samples that comes in runs of {@code run}; 0 if those are too short. */
    public static int lengthFor(double period, long run) {
        int wanted = 2 * Integer.highestOneBit((int) Math.min(LONGEST, Math.max(USUAL, LEAST_CYCLES * period)) - 1);
        return run < SHORTEST ? 0 : (int) Math.min(wanted, Long.highestOneBit(run));
    }

    /** Of {@code (x - mean) * gain}, for the segment of finite samples that starts at {@code from}. */
    public BandSpectrum of(double[] x, int from, double gain) {
        double mean = 0;
        for (int i = 0; i < length; i++) {
            mean += window[i] * (x[from + i] - x[from]);
        }
        mean = x[from] + mean / (length / 2.0);
        // The even and the odd samples go through one transform of half the length, and are parted again below.
        double[] real = work[0];
        double[] imaginary = work[1];
        int half = length / 2;
        for (int i = 0; i < half; i++) {
            real[i] = (x[from + 2 * i] - mean) * gain * window[2 * i];
            imaginary[i] = (x[from + 2 * i + 1] - mean) * gain * window[2 * i + 1];
        }
        FastFourierTransformer.transformInPlace(work, DftNormalization.STANDARD, TransformType.FORWARD);
        double[] power = new double[edges.length - 1];
        double[] moments = new double[power.length];
        double[] squares = new double[power.length];
        // One-sided, and allowing for the window's mean square of 3/8 and the doubling below.
        double scale = 2 / (0.375 * length * length) / 4;
        for (int band = 0; band < power.length; band++) {
            double sum = 0;
            double moment = 0;
            for (int k = edges[band]; k < edges[band + 1]; k++) {
                double oddReal = imaginary[k] + imaginary[half - k];
                double oddImaginary = real[half - k] - real[k];
                double re = real[k] + real[half - k] + cosines[k] * oddReal + sines[k] * oddImaginary;
                double im = imaginary[k] - imaginary[half - k] + cosines[k] * oddImaginary - sines[k] * oddReal;
                double bin = scale * (re * re + im * im);
                sum += bin;
                moment += k * bin;
            }
            power[band] = (float) sum;
            moments[band] = (float) moment;
            squares[band] = (float) (sum * sum);
        }
        return new BandSpectrum(length, 1, power, moments, squares);
    }

    /** The mean over a series with gaps, or null if no segment fits between them. */
    public @Nullable BandSpectrum average(double[] series, double gain) {
        BandSpectrum mean = null;
        for (int from = 0; from + length <= series.length; ) {
            int end = Decimator.firstMissing(new double[][] {series}, from, from + length);
            if (end == from + length) {
                BandSpectrum next = of(series, from, gain);
                mean = mean == null ? next : mean.with(next, Integer.MAX_VALUE);
            }
            from = end == from + length ? end : end + 1;
        }
        return mean;
    }
}
