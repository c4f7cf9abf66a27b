package org.ergoscope.numerics.signal;

import java.util.Arrays;

/** The distribution of a signal's finite values, from at most 4,096 of them. */
public final class Quantiles {
    private static final int MOST = 4096;
    private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;

    private final double[] sorted;

    private Quantiles(double[] sorted) {
        this.sorted = sorted;
    }

    public static Quantiles of(double[] samples) {
        double[] finite = new double[samples.length];
        int count = 0;
        double min = Double.POSITIVE_INFINITY;
        double max = Double.NEGATIVE_INFINITY;
        for (double x : samples) {
            if (Double.isFinite(x)) {
                finite[count++] = x;
                min = Math.min(min, x);
                max = Math.max(max, x);
            }
        }
        if (count == 0) {
            return new Quantiles(new double[1]);
        }
        double[] kept = new double[Math.min(count, MOST)];
        for (int i = 0; i < kept.length; i++) {
            kept[i] = finite[pick(i, kept.length, count)];
        }
        Arrays.sort(kept);
        kept[0] = min;
        kept[kept.length - 1] = max;
        return new Quantiles(kept);
    }

    /** The i-th of {@code picks} places among {@code count}: spread evenly, but never in step with a cycle. */
    public static int pick(int i, int picks, int count) {
        double turns = i * GOLDEN;
        return (int) ((i + turns - Math.floor(turns)) * count / picks);
    }

    public boolean constant() {
        return sorted[0] == sorted[sorted.length - 1];
    }

    public double at(double probability) {
        return sorted[(int) Math.round(probability * (sorted.length - 1))];
    }

    /** The quantiles at the middles of {@code count} equal slices of probability. */
    public double[] slices(int count) {
        double[] slices = new double[count];
        Arrays.setAll(slices, i -> at((i + 0.5) / count));
        return slices;
    }

    /** The 2-Wasserstein distance between two distributions, given as equally many {@link #slices}. */
    public static double wasserstein(double[] a, double[] b) {
        double norm = 0;
        for (int i = 0; i < a.length; i++) {
            norm = Math.hypot(norm, a[i] - b[i]);
        }
        return norm / Math.sqrt(a.length);
    }

    /** The scale of the samples that these quantiles are of. The fence is the central 98 %, widened by half each way. */
    public Scale scale(double[] samples) {
        double margin = (at(0.99) - at(0.01)) / 2;
        double low = margin > 0 ? Math.max(at(0), at(0.01) - margin) : at(0);
        double high = margin > 0 ? Math.min(at(1), at(0.99) + margin) : at(1);
        double median = at(0.5);
        double width = high - low;
        if (!(width >= Double.MIN_NORMAL)) {
            return new Scale(median, 0, low, high);
        }
        double sum = 0;
        double squares = 0;
        int count = 0;
        for (double x : samples) {
            if (Double.isFinite(x)) {
                double z = (Math.max(low, Math.min(high, x)) - median) / width;
                sum += z;
                squares += z * z;
                count++;
            }
        }
        double mean = sum / count;
        return new Scale(
                median + width * mean, width * Math.sqrt(Math.max(0, squares / count - mean * mean)), low, high);
    }
}
