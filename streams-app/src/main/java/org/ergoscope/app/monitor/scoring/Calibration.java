package org.ergoscope.app.monitor.scoring;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.ergoscope.app.monitor.sampling.ClockLock;
import org.ergoscope.app.monitor.sampling.SignalSegment;
import org.ergoscope.numerics.internal.signal.Scale;

/**
 * Measures on a baseline how far each statistic strays by chance, and how far for changes that do not matter.
 *
 * <p>Samples are correlated, so no formula gives the first: each whole window of the baseline is compared with the
 * rest of it. Windows too long for that are extrapolated to. The second comes from counting the baseline again, a
 * little stretched, shifted or sped up.
 */
final class Calibration {
    private static final double NEGLIGIBLE_AMPLITUDE = 0.12;
    /** In RMS. */
    private static final double NEGLIGIBLE_LEVEL = 0.2;

    private static final double NEGLIGIBLE_FREQUENCY = 0.013;
    /** Relative to the fundamental. */
    private static final double NEGLIGIBLE_HARMONIC = 0.03;

    private static final double LEAST_NEGLIGIBLE = 0.1;
    private static final double MOST_NEGLIGIBLE = 0.4;
    /** By level: a change that lasts only a short window must be larger to matter. */
    private static final double[] BREVITY = {1.8, 1.4, 1};
    /** By level: how deep a dip of the amplitude may be, in standard deviations of its logarithm over panes. */
    private static final double[] DIP = {11, 3, 1.3};

    private static final double BRIEF_PANES = 6;
    /** Chance falls as length^-0.5 for independent panes; slow wander and sparse counts make it fall more slowly. */
    private static final double DECAY = 0.4;
    /** The relative wander of the amplitude below which a baseline says little of how features follow it. */
    private static final double LEAST_WANDER = 0.03;

    private static final int SHIFTS = 16;
    /** Between two shifts, the few transitions of a locked cycle may all be ones that are rare over all phases. */
    private static final double BETWEEN_SHIFTS = 1.4;

    private final SignalSegment segment;
    private final Scale[] scales;
    private final PaneCounter counter;
    private final int cells;
    private final Pane[] panes;
    private final Pane total;
    private final double[] slopes = new double[Harmonics.FEATURES];
    private final double[] negligible = new double[Statistic.COUNT];
    /** How far each statistic strays with the phases at which a cycle is sampled; 0 unless it is locked to them. */
    private final double[] sampling = new double[Statistic.COUNT];

    Calibration(SignalSegment segment, Scale[] scales, PaneCounter counter, int cells) {
        this.segment = segment;
        this.scales = scales;
        this.counter = counter;
        this.cells = cells;
        panes = count(segment.slots());
        total = sum(panes, 0, panes.length);
        Arrays.fill(negligible, LEAST_NEGLIGIBLE);
        for (int feature = 0; feature < slopes.length && total.harmonics.energy() > 0; feature++) {
            slopes[feature] = slope(feature);
            double value = Math.abs(total.harmonics.feature(feature));
            negligible[Statistic.HISTOGRAMS + feature] = feature == Harmonics.PITCH
                    ? NEGLIGIBLE_FREQUENCY * value
                    : Math.hypot(NEGLIGIBLE_HARMONIC, NEGLIGIBLE_AMPLITUDE * value);
        }
        Reference whole = reference(total);
        for (int sign = -1; sign <= 1; sign += 2) {
            double gain = 1 + sign * NEGLIGIBLE_AMPLITUDE;
            double shift = sign * NEGLIGIBLE_LEVEL;
            tolerate(whole, altered(z -> z * gain, 1));
            tolerate(whole, altered(z -> z + shift, 1));
            tolerate(whole, altered(z -> z, 1 + sign * NEGLIGIBLE_FREQUENCY));
        }
    }

    Pane total() {
        return total;
    }

    /** For a {@link ClockLock}: gives the counts over all phases, and allows for the distance of any one from them. */
    Pane unlock(SignalSegment allPhases) {
        Pane all = total(allPhases.slots());
        Reference reference = reference(all);
        for (int shift = 0; shift < SHIFTS; shift++) {
            double share = shift / (double) SHIFTS;
            Pane one = total(ClockLock.later(segment, share, share).slots());
            Arrays.setAll(sampling, statistic -> Math.max(sampling[statistic], reference.distance(statistic, one)));
        }
        sampling[Statistic.SHORT_TRANSITIONS] *= BETWEEN_SHIFTS;
        sampling[Statistic.LONG_TRANSITIONS] *= BETWEEN_SHIFTS;
        return all;
    }

    int panes() {
        return panes.length;
    }

    double[] slopes() {
        return slopes;
    }

    /**
     * By level: the occupation distance of a passing dip in the cycle's amplitude. Noise now and then nearly stops a
     * weakly stable oscillation, more seldom than any baseline shows. Growth has no such tail, and gets no allowance.
     */
    double[] dips() {
        double squares = 0;
        for (Pane pane : panes) {
            double logarithm = Math.log(pane.harmonics.amplitude(1) / total.harmonics.amplitude(1));
            squares += Double.isFinite(logarithm) ? logarithm * logarithm : 0;
        }
        double wander = Math.sqrt(squares / panes.length);
        Reference whole = reference(total);
        double[] dips = Arrays.stream(DIP)
                .map(depth -> Math.exp(-depth * wander))
                .map(gain -> gain > 1 - NEGLIGIBLE_AMPLITUDE
                        ? 0
                        : whole.distance(Statistic.OCCUPATION, altered(z -> z * gain, 1)))
                .toArray();
        // The deepest dip, too brief for the shortest window to alert on, fills a good part of the next longer one.
        dips[1] = Math.max(dips[1], dips[0] * Math.sqrt(BRIEF_PANES / Window.panes(1)));
        return dips;
    }

    /** Ridge regression of a feature on the amplitude, over the panes. */
    private double slope(int feature) {
        double amplitude = total.harmonics.amplitude(feature);
        double covariance = 0;
        double variance = total.harmonics.energy() * Math.pow(LEAST_WANDER * amplitude, 2);
        for (Pane pane : panes) {
            Harmonics part = pane.harmonics;
            if (part.energy() > 0) {
                double x = part.amplitude(feature) - amplitude;
                covariance += part.energy() * x * (part.feature(feature) - total.harmonics.feature(feature));
                variance += part.energy() * x * x;
            }
        }
        return covariance / variance;
    }

    /** By level of window, then by statistic. */
    Variation[][] variations() {
        List<Moments> measured = new ArrayList<>();
        for (int length = Window.PANES; length <= Math.max(Window.PANES, panes.length / 3); length *= 2) {
            measured.add(moments(length));
        }
        Variation[][] variations = new Variation[Window.LEVELS][Statistic.COUNT];
        for (int level = 0; level < Window.LEVELS; level++) {
            for (int statistic = 0; statistic < Statistic.COUNT; statistic++) {
                variations[level][statistic] = variation(statistic, level, measured);
            }
        }
        return variations;
    }

    private Variation variation(int statistic, int level, List<Moments> measured) {
        if (measured.get(0).windows[statistic] < Window.PANES) {
            return Variation.UNKNOWN;
        }
        int length = Window.panes(level);
        double typical = 0;
        double spread = 0;
        for (Moments moments : measured) {
            if (moments.length <= length && moments.windows[statistic] > 0) {
                double factor = Math.pow(chance(length, panes.length) / moments.chance, DECAY);
                typical = Math.max(typical, factor * moments.mean(statistic));
                spread = Math.max(spread, factor * moments.deviation(statistic));
            }
        }
        // The shorter the baseline, the less it has shown of what is normal.
        double doubt = Math.pow(Math.max(1, 48.0 / panes.length), 0.4);
        boolean transitions = statistic != Statistic.OCCUPATION && statistic < Statistic.HISTOGRAMS;
        double tolerated = (transitions ? 1 : BREVITY[level]) * negligible[statistic];
        return new Variation(
                Math.hypot(typical, sampling[statistic]), doubt * spread, Math.min(MOST_NEGLIGIBLE, tolerated));
    }

    /** Proportional to the variance of the difference between stretches of so many panes, were those independent. */
    private static double chance(int some, int others) {
        return 1.0 / some + 1.0 / Math.max(1, others);
    }

    /**
     * Whether the baseline ends as it began. It does not when its first and last quarters differ by more than is
     * negligible, and by far more than neighbouring stretches typically do.
     */
    boolean steady() {
        int quarter = panes.length / 4;
        int length = Math.max(1, quarter / 3);
        double[][] steps = new double[Statistic.COUNT][panes.length / length - 1];
        for (int i = 0; i < steps[0].length; i++) {
            Reference previous = reference(sum(panes, i * length, (i + 1) * length));
            Pane next = sum(panes, (i + 1) * length, (i + 2) * length);
            for (int statistic = 0; statistic < Statistic.COUNT; statistic++) {
                steps[statistic][i] = previous.distance(statistic, next);
            }
        }
        Reference first = reference(sum(panes, 0, quarter));
        Pane last = sum(panes, panes.length - quarter, panes.length);
        for (int statistic = 0; statistic < Statistic.COUNT; statistic++) {
            Arrays.sort(steps[statistic]);
            double usual = steps[statistic][steps[statistic].length / 2];
            double allowed = (statistic < Statistic.HISTOGRAMS ? 2 : 6) * usual + 2 * sampling[statistic];
            if (first.distance(statistic, last) > Math.hypot(allowed, 1.5 * negligible[statistic])) {
                return false;
            }
        }
        return true;
    }

    private Moments moments(int length) {
        Moments moments = new Moments(length, chance(length, panes.length - length));
        for (int from = 0; from + length <= panes.length; from += length / Window.PANES) {
            Pane window = sum(panes, from, from + length);
            Reference rest = reference(total.without(window, cells));
            for (int statistic = 0; statistic < Statistic.COUNT; statistic++) {
                double fill = window.weight(statistic) / total.weight(statistic) * panes.length / length;
                if (fill >= Window.LEAST_FILL) {
                    moments.add(statistic, Window.discount(fill) * rest.distance(statistic, window));
                }
            }
        }
        return moments;
    }

    private void tolerate(Reference whole, Pane altered) {
        for (int statistic = 0; statistic < Statistic.HISTOGRAMS; statistic++) {
            negligible[statistic] = Math.max(negligible[statistic], whole.distance(statistic, altered));
        }
    }

    /** Speeds the baseline up by leaving slots out or repeating them, since interpolation would smooth its noise. */
    private Pane altered(DoubleUnaryOperator standardised, double speed) {
        double[][] slots = new double[scales.length][(int) Math.min(segment.length(), segment.length() / speed)];
        for (int o = 0; o < slots.length; o++) {
            double[] series = segment.slots()[o];
            double mean = scales[o].mean();
            double unit = scales[o].unit();
            Arrays.setAll(
                    slots[o], i -> mean + unit * standardised.applyAsDouble((series[(int) (i * speed)] - mean) / unit));
        }
        return total(slots);
    }

    private Pane total(double[][] slots) {
        Pane[] counted = count(slots);
        return sum(counted, 0, counted.length);
    }

    private Pane[] count(double[][] slots) {
        int length = segment.embedding().pane();
        Pane[] counted = new Pane[slots[0].length / length];
        for (int i = 0; i < counted.length; i++) {
            counted[i] = new Pane();
            counter.count(slots, i * length, i, counted[i]);
        }
        return counted;
    }

    private Pane sum(Pane[] parts, int from, int to) {
        Pane sum = new Pane();
        sum.sum(parts, from, to, counter.tally());
        return sum;
    }

    private Reference reference(Pane counts) {
        return new Reference(counts, cells, slopes);
    }

    /** Of each statistic, over the baseline's windows of one length. */
    private static final class Moments {
        final int length;
        final double chance;
        final int[] windows = new int[Statistic.COUNT];
        private final double[] sums = new double[Statistic.COUNT];
        private final double[] squares = new double[Statistic.COUNT];

        Moments(int length, double chance) {
            this.length = length;
            this.chance = chance;
        }

        void add(int statistic, double value) {
            windows[statistic]++;
            sums[statistic] += value;
            squares[statistic] += value * value;
        }

        /** A feature strays to either side, so its mean is known to be 0. */
        double mean(int statistic) {
            return statistic < Statistic.HISTOGRAMS ? sums[statistic] / windows[statistic] : 0;
        }

        double deviation(int statistic) {
            double mean = mean(statistic);
            return Math.sqrt(Math.max(0, squares[statistic] / windows[statistic] - mean * mean));
        }
    }
}
