package org.ergoscope.app.monitor.sampling;

import java.util.Arrays;

/** Turns samples into slots: each the average of a fixed number of samples, or one NaN for a gap of any length. */
public final class Decimator {
    private final double[] sums;
    private int factor;
    private int summed;
    private boolean broken = true;

    /** Where the next slot goes. Its owner moves it back when it makes room. */
    public int size;

    public Decimator(int observables, int factor, int size) {
        sums = new double[observables];
        this.factor = factor;
        this.size = size;
    }

    int factor() {
        return factor;
    }

    /** Only between two slots. */
    void doubleFactor() {
        factor *= 2;
    }

    /** Takes samples until they end or there are {@code limit} slots, and returns the first that it did not take. */
    public int fill(double[][] samples, int from, int to, double[][] slots, int limit) {
        int at = from;
        while (at < to && size < limit) {
            int end = (int) Math.min(to, at + (long) (limit - size) * factor - summed);
            int present = firstMissing(samples, at, end);
            average(samples, at, present, slots);
            at = present;
            if (present < end) {
                gap(slots);
                at++;
            }
        }
        return at;
    }

    /** The same for samples that are all finite. */
    public int add(double[][] samples, int from, int to, double[][] slots, int limit) {
        int end = (int) Math.min(to, from + (long) (limit - size) * factor - summed);
        average(samples, from, end, slots);
        return end;
    }

    /** Needs room for one slot. */
    public void gap(double[][] slots) {
        Arrays.fill(sums, 0);
        summed = 0;
        if (!broken) {
            for (double[] observable : slots) {
                observable[size] = Double.NaN;
            }
            size++;
            broken = true;
        }
    }

    /** The first sample of which some observable is not finite, or {@code to}. */
    public static int firstMissing(double[][] samples, int from, int to) {
        int end = to;
        for (double[] observable : samples) {
            int at = from;
            while (at + 8 <= end && Math.abs(sumOfEight(observable, at)) <= Double.MAX_VALUE) {
                at += 8;
            }
            while (at < end && Math.abs(observable[at]) <= Double.MAX_VALUE) {
                at++;
            }
            end = at;
        }
        return end;
    }

    /** Finite only if all of them are, which takes one comparison instead of eight. */
    private static double sumOfEight(double[] x, int at) {
        return ((x[at] + x[at + 1]) + (x[at + 2] + x[at + 3])) + ((x[at + 4] + x[at + 5]) + (x[at + 6] + x[at + 7]));
    }

    private void average(double[][] samples, int from, int to, double[][] slots) {
        for (int o = 0; o < sums.length; o++) {
            if (factor == 1) {
                System.arraycopy(samples[o], from, slots[o], size, to - from);
            } else {
                sums[o] = average(samples[o], from, to, slots[o], sums[o]);
            }
        }
        int made = (summed + to - from) / factor;
        summed = (summed + to - from) % factor;
        size += made;
        broken &= made == 0;
    }

    private double average(double[] samples, int from, int to, double[] slots, double carried) {
        double weight = 1.0 / factor;
        double sum = carried;
        int slot = size;
        int left = factor - summed;
        for (int at = from; at < to; at++) {
            sum += samples[at] * weight;
            if (--left == 0) {
                slots[slot++] = sum;
                sum = 0;
                left = factor;
            }
        }
        return sum;
    }

    /** Averages a whole series further down, in the same way. */
    static double[][] reduce(double[][] series, int length, int factor) {
        double[][] slots = new double[series.length][length];
        Decimator decimator = new Decimator(series.length, factor, 0);
        decimator.fill(series, 0, length, slots, length);
        Arrays.setAll(slots, o -> Arrays.copyOf(slots[o], decimator.size));
        return slots;
    }

    /** A slot's unfinished sums, and where it goes. */
    public record Snapshot(int factor, int size, int summed, boolean broken, double[] sums) {}

    public Snapshot snapshot() {
        return new Snapshot(factor, size, summed, broken, sums.clone());
    }

    public Decimator(Snapshot saved) {
        sums = saved.sums().clone();
        factor = saved.factor();
        size = saved.size();
        summed = saved.summed();
        broken = saved.broken();
    }
}
