package org.ergoscope.app.monitor.statistics;

import org.ergoscope.app.monitor.sampling.PaneView;

/** What is left of an observable without its cycle's fundamental and its mean. Of a rigid cycle, that is white noise. */
final class CycleResidual extends Measure {
    private static final int COUNT = 0;
    private static final int SQUARES = 1;

    private final int observable;
    private final double gain;

    /** {@code x(t+1) - twiceCosine x(t) + x(t-1)} is constant for the cycle's fundamental, and leaves the noise. */
    private final double twiceCosine;

    CycleResidual(SignalFrame frame, int observable) {
        super("noise", 2);
        this.observable = observable;
        twiceCosine = 2
                * StrictMath.cos(2
                        * Math.PI
                        * frame.embedding().decimation()
                        / frame.embedding().period());
        // The difference of two such sums takes out the constant, and has this many times the noise's variance.
        double variance = 2 + 2 * (1 + twiceCosine) * (1 + twiceCosine);
        gain = 1 / frame.scale(observable).unit() / Math.sqrt(variance);
    }

    @Override
    void add(PaneView pane, double[] sums) {
        double[] x = pane.slots()[observable];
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

    double count(Stretch stretch) {
        return sum(stretch, COUNT);
    }

    /** In the baseline's variance. */
    double variance(Stretch stretch) {
        return sum(stretch, SQUARES) / count(stretch);
    }
}
