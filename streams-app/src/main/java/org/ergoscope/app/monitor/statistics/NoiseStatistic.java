package org.ergoscope.app.monitor.statistics;

import org.ergoscope.app.monitor.sampling.PaneView;
import org.ergoscope.app.monitor.tuning.DetectorTuning;
import org.ergoscope.app.monitor.tuning.Tolerances;

/**
 * The change in the white noise on a rigid cycle, relative to the signal's RMS. The counts show noise on any other
 * signal, but are not compared on this.
 */
final class NoiseStatistic extends Measure implements DriftStatistic {
    private static final int COUNT = 0;
    private static final int SQUARES = 1;

    private final Moments moments;
    private final double gain;

    /** {@code x(t+1) - twiceCosine x(t) + x(t-1)} is constant for the cycle's fundamental, and leaves the noise. */
    private final double twiceCosine;

    NoiseStatistic(SignalFrame frame, Moments moments) {
        super("noise", 2);
        this.moments = moments;
        twiceCosine = 2
                * StrictMath.cos(2
                        * Math.PI
                        * frame.embedding().decimation()
                        / frame.embedding().period());
        // The difference of two such sums takes out the constant, and has this many times the noise's variance.
        double variance = 2 + 2 * (1 + twiceCosine) * (1 + twiceCosine);
        gain = 1 / frame.scale(moments.observable).unit() / Math.sqrt(variance);
    }

    @Override
    void add(PaneView pane, double[] sums) {
        double[] x = pane.slots()[moments.observable];
        for (int run = 0; run < pane.runs(); run++) {
            int first = Math.max(pane.from(), pane.start(run) + 3);
            double squares = 0;
            for (int at = first; at < pane.end(run); at++) {
                double rest = (x[at] - x[at - 3] - (1 + twiceCosine) * (x[at - 1] - x[at - 2])) * gain;
                squares += rest * rest;
            }
            sums[offset + COUNT] += Math.max(0, pane.end(run) - first);
            sums[offset + SQUARES] += squares;
        }
    }

    private double share(Stretch stretch) {
        return Math.sqrt(sum(stretch, SQUARES) / sum(stretch, COUNT) / moments.variance(stretch));
    }

    @Override
    public String id() {
        return "noise";
    }

    @Override
    public Kind kind() {
        return Kind.FORM;
    }

    @Override
    public double difference(Stretch window, Stretch reference) {
        return share(window) - share(reference);
    }

    @Override
    public double weight(Stretch stretch) {
        return sum(stretch, COUNT);
    }

    /** A coarser range of the converter adds noise of its own. */
    @Override
    public double leastStep() {
        return Math.max(DetectorTuning.LEAST_NOISE, moments.resolution());
    }

    @Override
    public double tolerance(Tolerances tolerances) {
        return tolerances.shape();
    }

    @Override
    public int observable() {
        return moments.observable;
    }
}
