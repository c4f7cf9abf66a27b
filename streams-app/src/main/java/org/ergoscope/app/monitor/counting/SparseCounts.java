package org.ergoscope.app.monitor.counting;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * The bins of a histogram that are above zero, in no particular order. Its arrays are reused. Not thread-safe.
 *
 * <p>A pane's lists a bin once for each time that it was met, since panes are only ever added up in a {@link Tally}.
 */
public final class SparseCounts {
    /** The square roots of the usual counts. Looking one up is faster than taking it. */
    private static final double[] ROOTS =
            IntStream.range(0, 512).mapToDouble(Math::sqrt).toArray();

    private int[] bins = new int[0];
    private int[] counts = new int[0];
    private int size;
    private int total;

    public int size() {
        return size;
    }

    public int total() {
        return total;
    }

    public int bin(int entry) {
        return bins[entry];
    }

    public int count(int entry) {
        return counts[entry];
    }

    /** Empties it and makes room for so many entries. */
    public void reset(int entries) {
        if (bins.length < entries) {
            bins = new int[entries + entries / 4];
            counts = new int[bins.length];
        }
        size = 0;
        total = 0;
    }

    /** Adds a bin that it does not hold yet. */
    public void append(int bin, int count) {
        bins[size] = bin;
        counts[size++] = count;
        total += count;
    }

    /** Lists the visits {@code cells[from..to)}. */
    void listVisits(int[] cells, int from, int to) {
        if (from < to) {
            System.arraycopy(cells, from, bins, size, to - from);
            listed(to - from);
        }
    }

    /** Lists each transition from {@code cells[i - lag]} to {@code cells[i]} as bin {@code from * width + to}. */
    void listTransitions(int[] cells, int from, int to, int lag, int width) {
        int[] list = bins;
        int shift = size - from;
        for (int i = from; i < to; i++) {
            list[shift + i] = cells[i - lag] * width + cells[i];
        }
        listed(Math.max(0, to - from));
    }

    private void listed(int entries) {
        Arrays.fill(counts, size, size + entries, 1);
        size += entries;
        total += entries;
    }

    static double root(int count) {
        return count < ROOTS.length ? ROOTS[count] : Math.sqrt(count);
    }

    public void copy(SparseCounts other) {
        reset(other.size);
        System.arraycopy(other.bins, 0, bins, 0, other.size);
        System.arraycopy(other.counts, 0, counts, 0, other.size);
        size = other.size;
        total = other.total;
    }

    /** Becomes the first {@code entries} of the {@code used} bins of a dense histogram, which it sets to zero. */
    void take(int[] dense, int[] used, int entries) {
        reset(entries);
        System.arraycopy(used, 0, bins, 0, entries);
        int[] taken = counts;
        int sum = 0;
        for (int entry = 0; entry < entries; entry++) {
            int bin = used[entry];
            int count = dense[bin];
            dense[bin] = 0;
            taken[entry] = count;
            sum += count;
        }
        size = entries;
        total = sum;
    }

    public int[] dense(int length) {
        int[] dense = new int[length];
        for (int entry = 0; entry < size; entry++) {
            dense[bins[entry]] = counts[entry];
        }
        return dense;
    }

    /** The square root of each bin's probability: the form in which {@link #hellinger} takes its reference. */
    public float[] roots(int length) {
        float[] roots = new float[length];
        for (int entry = 0; entry < size; entry++) {
            roots[bins[entry]] = (float) Math.sqrt(counts[entry] / (double) total);
        }
        return roots;
    }

    /** The Hellinger distance {@code sqrt(1 - sum sqrt(p q))}: 0 for equal distributions, 1 for disjoint ones. */
    public double hellinger(float[] roots) {
        double overlap = 0;
        for (int entry = 0; entry < size; entry++) {
            overlap += root(counts[entry]) * roots[bins[entry]];
        }
        return Math.sqrt(Math.max(0, 1 - overlap / Math.sqrt(total)));
    }

    /** Each bin, followed by its count. */
    public int[] pairs() {
        int[] pairs = new int[2 * size];
        for (int entry = 0; entry < size; entry++) {
            pairs[2 * entry] = bins[entry];
            pairs[2 * entry + 1] = counts[entry];
        }
        return pairs;
    }

    /** Becomes what {@link #pairs} gave. */
    public void setPairs(int[] pairs, int binsInAll) {
        reset(pairs.length / 2);
        for (int at = 0; at < pairs.length; at += 2) {
            append(Objects.checkIndex(pairs[at], binsInAll), pairs[at + 1]);
        }
    }
}
