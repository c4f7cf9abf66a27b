package org.ergoscope.app.monitor;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.ergoscope.numerics.internal.signal.Scale;

/**
 * Measures on a baseline how far each statistic strays by chance, and how far for changes that do not matter.
 *
 * <p>Samples are correlated, so no formula gives the first: each whole window of the baseline is compared with the
 * rest of it. Windows too long for that are extrapolated to. The second comes from counting the baseline again, a
 * little stretched, shifted or sped up.
 */
final class Calibration {
    private static final double NEGLIGIBLE_AMPLITUDE = Double.parseDouble(System.getProperty("na", "0.12"));
    /** In RMS. */
    private static final double NEGLIGIBLE_LEVEL = Double.parseDouble(System.getProperty("nl", "0.2"));

    private static final double NEGLIGIBLE_FREQUENCY = 0.01;
    private static final double LEAST_NEGLIGIBLE = 0.1;
    private static final double MOST_NEGLIGIBLE = 0.4;
    /** Chance falls as length^-0.5 for independent panes; slow wander and sparse counts make it fall more slowly. */
    private static final double DECAY = Double.parseDouble(System.getProperty("decay", "0.4"));

    private final Excerpt excerpt;
    private final Scale[] scales;
    private final PaneCounter counter;
    private final int cells;
    private final Pane[] panes;
    private final Pane total;
    private final int[][] dense = new int[Statistic.HISTOGRAMS][];
    private final double[] negligible = new double[Statistic.COUNT];

    Calibration(Excerpt excerpt, Scale[] scales, PaneCounter counter, int cells) {
        this.excerpt = excerpt;
        this.scales = scales;
        this.counter = counter;
        this.cells = cells;
        panes = count(excerpt.slots());
        total = sum(panes, 0, panes.length);
        Arrays.setAll(dense, statistic -> total.counts(statistic).dense(Statistic.bins(statistic, cells)));
        Arrays.fill(negligible, LEAST_NEGLIGIBLE);
        negligible[Statistic.FREQUENCY] = NEGLIGIBLE_FREQUENCY;
        for (int sign = -1; sign <= 1; sign += 2) {
            double gain = 1 + sign * NEGLIGIBLE_AMPLITUDE;
            double shift = sign * NEGLIGIBLE_LEVEL;
            tolerate(altered(z -> z * gain, 1));
            tolerate(altered(z -> z + shift, 1));
            tolerate(altered(z -> z, 1 + sign * NEGLIGIBLE_FREQUENCY));
        }
    }

    Pane total() {
        return total;
    }

    int panes() {
        return panes.length;
    }

    /** By level of window, then by statistic. */
    Variation[][] variations() {
        List<Sample> samples = new ArrayList<>();
        for (int length = Window.PANES; length <= Math.max(Window.PANES, panes.length / 3); length *= 2) {
            samples.add(sample(length, panes.length));
        }
        Variation[][] variations = new Variation[Window.LEVELS][Statistic.COUNT];
        for (int level = 0; level < Window.LEVELS; level++) {
            int length = Window.panes(level);
            Arrays.setAll(variations[level], statistic -> variation(statistic, length, samples));
        }
        return variations;
    }

    private Variation variation(int statistic, int length, List<Sample> samples) {
        Sample shortest = samples.get(0);
        if (shortest.windows[statistic] < Window.PANES) {
            return Variation.UNKNOWN;
        }
        double typical = 0;
        double spread = 0;
        for (Sample sample : samples) {
            if (sample.length <= length && sample.windows[statistic] > 0) {
                double chance = (1.0 / length + 1.0 / panes.length) / sample.chance;
                double factor = Math.pow(chance, statistic == Statistic.FREQUENCY ? 0.5 : DECAY);
                typical = Math.max(typical, factor * sample.mean(statistic));
                spread = Math.max(spread, factor * sample.deviation(statistic));
            }
        }
        // The shorter the baseline, the less it has shown of what is normal.
        double doubt = Math.pow(Math.max(1, 48.0 / panes.length), 0.4);
        return new Variation(typical, doubt * spread, negligible[statistic]);
    }

    /**
     * Whether the baseline ends as it began. It does not when its first and last quarters differ by more than is
     * negligible, and by far more than neighbouring stretches typically do.
     */
    boolean steady() {
        int quarter = panes.length / 4;
        int length = Math.max(1, quarter / 3);
        Pane first = sum(panes, 0, quarter);
        Pane last = sum(panes, panes.length - quarter, panes.length);
        double[][] steps = new double[Statistic.COUNT][panes.length / length - 1];
        Pane previous = sum(panes, 0, length);
        for (int i = 0; i < steps[0].length; i++) {
            Pane next = sum(panes, (i + 1) * length, (i + 2) * length);
            for (int statistic = 0; statistic < Statistic.COUNT; statistic++) {
                steps[statistic][i] = distance(statistic, previous, next);
            }
            previous = next;
        }
        for (int statistic = 0; statistic < Statistic.COUNT; statistic++) {
            Arrays.sort(steps[statistic]);
            double usual = steps[statistic][steps[statistic].length / 2];
            double allowed = statistic == Statistic.FREQUENCY ? 5 * usual : 1.5 * usual;
            if (distance(statistic, first, last) > Math.hypot(allowed, 1.5 * negligible[statistic])) {
                return false;
            }
        }
        return true;
    }

    /** 0 where either has nothing to compare. */
    private double distance(int statistic, Pane a, Pane b) {
        if (a.weight(statistic) == 0 || b.weight(statistic) == 0) {
            return 0;
        }
        return statistic == Statistic.FREQUENCY
                ? Math.abs(a.pitch() / b.pitch() - 1)
                : a.counts(statistic).hellinger(b.counts(statistic).roots(Statistic.bins(statistic, cells)));
    }

    private Sample sample(int length, int all) {
        Sample sample = new Sample(length, 1.0 / length + 1.0 / Math.max(1, all - length));
        for (int from = 0; from + length <= all; from += length / Window.PANES) {
            Pane window = sum(panes, from, from + length);
            for (int statistic = 0; statistic < Statistic.COUNT; statistic++) {
                int weight = window.weight(statistic);
                int whole = total.weight(statistic);
                if (weight > 0 && weight < whole && weight >= Window.LEAST_FILL * whole * length / all) {
                    sample.add(statistic, distanceToRest(statistic, window));
                }
            }
        }
        return sample;
    }

    private double distanceToRest(int statistic, Pane window) {
        if (statistic != Statistic.FREQUENCY) {
            return window.counts(statistic).hellingerToRest(dense[statistic]);
        }
        double rest = Pane.pitch(total.turnReal - window.turnReal, total.turnImaginary - window.turnImaginary);
        return window.pitch() / rest - 1;
    }

    private void tolerate(double[][] slots) {
        Pane[] counted = count(slots);
        Pane altered = sum(counted, 0, counted.length);
        for (int statistic = 0; statistic < Statistic.HISTOGRAMS; statistic++) {
            double distance = Math.min(MOST_NEGLIGIBLE, distance(statistic, altered, total));
            negligible[statistic] = Math.max(negligible[statistic], distance);
        }
    }

    /** Speeds the baseline up by leaving slots out or repeating them, since interpolation would smooth its noise. */
    private double[][] altered(DoubleUnaryOperator standardised, double speed) {
        double[][] slots = new double[scales.length][(int) Math.min(excerpt.length(), excerpt.length() / speed)];
        for (int o = 0; o < slots.length; o++) {
            double[] series = excerpt.slots()[o];
            double mean = scales[o].mean();
            double unit = scales[o].unit();
            Arrays.setAll(
                    slots[o], i -> mean + unit * standardised.applyAsDouble((series[(int) (i * speed)] - mean) / unit));
        }
        return slots;
    }

    private Pane[] count(double[][] slots) {
        int length = excerpt.embedding().pane();
        Pane[] counted = new Pane[slots[0].length / length];
        for (int i = 0; i < counted.length; i++) {
            counted[i] = new Pane();
            counter.count(slots, i * length, counted[i]);
        }
        return counted;
    }

    private Pane sum(Pane[] parts, int from, int to) {
        Pane sum = new Pane();
        sum.sum(parts, from, to, counter.tally());
        return sum;
    }

    /** The moments of each statistic over the baseline's windows of one length. */
    private static final class Sample {
        final int length;
        /** Proportional to the variance of a difference between such a window and the rest, were panes independent. */
        final double chance;

        final int[] windows = new int[Statistic.COUNT];
        private final double[] sums = new double[Statistic.COUNT];
        private final double[] squares = new double[Statistic.COUNT];

        Sample(int length, double chance) {
            this.length = length;
            this.chance = chance;
        }

        void add(int statistic, double value) {
            windows[statistic]++;
            sums[statistic] += value;
            squares[statistic] += value * value;
        }

        /** The change of frequency has a sign, and its mean is known to be 0. */
        double mean(int statistic) {
            return statistic == Statistic.FREQUENCY ? 0 : sums[statistic] / windows[statistic];
        }

        double deviation(int statistic) {
            double mean = mean(statistic);
            return Math.sqrt(Math.max(0, squares[statistic] / windows[statistic] - mean * mean));
        }
    }
}
