package org.ergoscope.app.monitor.spectrum;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ergoscope.app.monitor.snapshot.StoredOnce;

/**
 * The mean of some periodograms, in bands that are one bin wide at first and then about 3 % of their frequency. Its
 * numbers are rounded to float32, which halves what is stored. Immutable.
 *
 * @param length of a segment in samples; bin k is k cycles in a segment
 * @param power by band: it adds up to the variance
 * @param moments by band: the power times its mean bin, which places a tone within its band
 * @param squares by band: the mean square of the power, which tells a steady line from a noise-driven mode
 */
public record BandSpectrum(int length, int segments, double[] power, double[] moments, double[] squares)
        implements StoredOnce {

    /** A band's width is its first bin over this. */
    private static final int BANDS_PER_E_FOLD = 32;

    /** Bins on each side of a tone's own that the window spreads it over. */
    private static final int LOBE = 2;

    private static final int[][] EDGES =
            IntStream.range(0, 14).mapToObj(BandSpectrum::layOut).toArray(int[][]::new);

    private static int[] layOut(int exponent) {
        int end = (1 << exponent) / 2;
        return IntStream.concat(
                        IntStream.iterate(1, bin -> bin < end, bin -> bin + Math.max(1, bin / BANDS_PER_E_FOLD)),
                        IntStream.of(end))
                .toArray();
    }

    /** Each band's first bin, and then the Nyquist frequency's. */
    static int[] edges(int length) {
        return EDGES[Integer.numberOfTrailingZeros(length)];
    }

    /** The mean with one more segment, in which it counts for at most {@code memory} segments in all. */
    BandSpectrum with(BandSpectrum next, int memory) {
        int count = Math.min(segments, memory - 1) + 1;
        return new BandSpectrum(
                length,
                count,
                blend(power, next.power, count),
                blend(moments, next.moments, count),
                blend(squares, next.squares, count));
    }

    private static double[] blend(double[] mean, double[] next, int count) {
        double[] blended = new double[mean.length];
        for (int band = 0; band < mean.length; band++) {
            blended[band] = (float) (mean[band] + (next[band] - mean[band]) / count);
        }
        return blended;
    }

    /** The same shape with this total power. */
    public BandSpectrum scaledTo(double total) {
        double factor = total / total();
        return new BandSpectrum(
                length, segments, times(power, factor), times(moments, factor), times(squares, factor * factor));
    }

    private static double[] times(double[] values, double factor) {
        return Arrays.stream(values).map(value -> value * factor).toArray();
    }

    public int bands() {
        return power.length;
    }

    /** In cycles a sample. */
    public double frequency(int band) {
        return (edges(length)[band] + edges(length)[band + 1] - 1) / 2.0 / length;
    }

    /** Per cycle a sample. */
    public double density(int band) {
        return power[band] * length / (edges(length)[band + 1] - edges(length)[band]);
    }

    public double total() {
        return power(0, bands() - 1);
    }

    /** In the bands from {@code first} to {@code last}, both included. */
    public double power(int first, int last) {
        return sum(power, first, last);
    }

    private static double sum(double[] values, int first, int last) {
        double sum = 0;
        for (int band = first; band <= last; band++) {
            sum += values[band];
        }
        return sum;
    }

    /** The mean frequency of the power in those bands, in cycles a sample. */
    public double centroid(int first, int last) {
        return sum(moments, first, last) / power(first, last) / length;
    }

    /** The first band that a tone in this one reaches, if its frequency may fall by the share {@code reach}. */
    int first(int band, double reach) {
        int[] edges = edges(length);
        int first = band;
        while (first > 0 && edges[first] > edges[band] * (1 - reach) - LOBE) {
            first--;
        }
        return first;
    }

    /** The last one, if it may rise. */
    int last(int band, double reach) {
        int[] edges = edges(length);
        int last = band;
        while (last + 1 < bands() && edges[last + 1] < edges[band + 1] * (1 + reach) + LOBE) {
            last++;
        }
        return last;
    }

    /** Whether a band's power is so even from segment to segment that it cannot fade by chance. */
    boolean steady(int band) {
        return squares[band] < 1.1 * power[band] * power[band];
    }
}
