package org.ergoscope.app.monitor.statistics;

import org.ergoscope.app.monitor.sampling.PaneView;
import org.ergoscope.numerics.signal.Scale;

/** The correlation of one observable with the first, taken {@code lag} slots earlier. */
final class CrossProducts extends Measure {
    private static final int COUNT = 0;
    private static final int PRODUCTS = 1;
    private static final int OWN_SQUARES = 2;
    private static final int FIRST_SQUARES = 3;

    final int observable;
    final int lag;
    private final Scale own;
    private final Scale first;

    CrossProducts(SignalFrame frame, int observable, int lag) {
        super("products." + observable + "." + lag, 4);
        this.observable = observable;
        this.lag = lag;
        own = frame.scale(observable);
        first = frame.scale(0);
    }

    @Override
    void add(PaneView pane, double[] sums) {
        double ownGain = 1 / own.unit();
        double firstGain = 1 / first.unit();
        int count = 0;
        double sumX = 0;
        double sumY = 0;
        double xy = 0;
        double xx = 0;
        double yy = 0;
        for (int run = 0; run < pane.runs(); run++) {
            for (int at = Math.max(pane.from(), pane.start(run) + lag); at < pane.end(run); at++, count++) {
                double x = (pane.slots()[observable][at] - own.mean()) * ownGain;
                double y = (pane.slots()[0][at - lag] - first.mean()) * firstGain;
                sumX += x;
                sumY += y;
                xy += x * y;
                xx += x * x;
                yy += y * y;
            }
        }
        if (count > 0) {
            sums[offset + COUNT] += count;
            sums[offset + PRODUCTS] += xy - sumX * sumY / count;
            sums[offset + OWN_SQUARES] += xx - sumX * sumX / count;
            sums[offset + FIRST_SQUARES] += yy - sumY * sumY / count;
        }
    }

    double count(Stretch stretch) {
        return sum(stretch, COUNT);
    }

    double correlation(Stretch stretch) {
        return sum(stretch, PRODUCTS) / Math.sqrt(sum(stretch, OWN_SQUARES) * sum(stretch, FIRST_SQUARES));
    }
}
