package org.ergoscope.app.monitor.statistics;

import org.ergoscope.app.monitor.sampling.PaneView;

/**
 * The mean and variance of one observable, in the baseline's RMS from the baseline's mean. The variance is about each
 * pane's own mean, so that a level that moves is not taken for an oscillation that grows.
 */
final class Moments extends Measure {
    private static final int COUNT = 0;
    private static final int SUM = 1;
    private static final int SQUARES = 2;

    final int observable;
    private final double mean;
    private final double gain;

    /** The variance of a signal that toggles between two of the converter's levels. Less says nothing. */
    private final double floor;

    Moments(SignalFrame frame, int observable) {
        super("moments." + observable, 3);
        this.observable = observable;
        mean = frame.scale(observable).mean();
        gain = 1 / frame.scale(observable).unit();
        floor = Math.max(1e-12, Math.pow(frame.profiles()[observable].resolution() * gain / 2, 2));
    }

    @Override
    void add(PaneView pane, double[] sums) {
        double[] x = pane.slots()[observable];
        int count = 0;
        double sum = 0;
        double squares = 0;
        for (int run = 0; run < pane.runs(); run++) {
            int at = Math.max(pane.from(), pane.start(run));
            int end = pane.end(run);
            count += end - at;
            // Four at a time, so that the processor need not wait on one running total.
            for (; at + 4 <= end; at += 4) {
                double a = (x[at] - mean) * gain;
                double b = (x[at + 1] - mean) * gain;
                double c = (x[at + 2] - mean) * gain;
                double d = (x[at + 3] - mean) * gain;
                sum += (a + b) + (c + d);
                squares += (a * a + b * b) + (c * c + d * d);
            }
            for (; at < end; at++) {
                double z = (x[at] - mean) * gain;
                sum += z;
                squares += z * z;
            }
        }
        sums[offset + COUNT] += count;
        sums[offset + SUM] += sum;
        sums[offset + SQUARES] += count == 0 ? 0 : Math.max(0, squares - sum * sum / count);
    }

    double count(Stretch stretch) {
        return sum(stretch, COUNT);
    }

    double mean(Stretch stretch) {
        return sum(stretch, SUM) / count(stretch);
    }

    double variance(Stretch stretch) {
        return sum(stretch, SQUARES) / count(stretch);
    }

    /** One of the converter's steps, in RMS. */
    double resolution() {
        return 2 * Math.sqrt(floor);
    }

    double resolvedVariance(Stretch stretch) {
        return Math.max(floor, variance(stretch));
    }

    /** Whether it swings over more than a few of the converter's levels. */
    boolean resolved(Stretch stretch) {
        return variance(stretch) > 4 * floor;
    }
}
