package org.ergoscope.app.monitor.statistics;

import org.ergoscope.app.monitor.sampling.Embedding;
import org.ergoscope.app.monitor.sampling.PaneView;

/** The changes of one observable over a short lag: about an eighth of its cycle, or a quarter of its decorrelation time. */
final class Increments extends Measure {
    private static final int COUNT = 0;
    private static final int SQUARES = 1;
    private static final int CUBES = 2;

    /** Of the cube times the value halfway through the change. */
    private static final int PLACED_CUBES = 3;

    final int observable;
    private final int lag;
    private final int stride;
    private final double mean;
    private final double gain;

    Increments(SignalFrame frame, int observable) {
        super("increments." + observable, 4);
        this.observable = observable;
        Embedding embedding = frame.embedding();
        lag = Math.max(1, Math.round(embedding.lag() / (embedding.cyclic() ? 8f : 16f)));
        stride = Math.min(2, embedding.stride());
        mean = frame.scale(observable).mean();
        gain = 1 / frame.scale(observable).unit();
    }

    @Override
    void add(PaneView pane, double[] sums) {
        double[] x = pane.slots()[observable];
        for (int run = 0; run < pane.runs(); run++) {
            int first = Math.max(pane.firstCounted(stride), pane.start(run) + lag);
            int count = Math.max(0, pane.end(run) - first + stride - 1) / stride;
            double squares = 0;
            double cubes = 0;
            double placed = 0;
            double fourths = 0;
            for (int i = 0, at = first; i < count; i++, at += stride) {
                double change = (x[at] - x[at - lag]) * gain;
                double square = change * change;
                squares += square;
                fourths += square * square;
                double cube = square * change;
                cubes += cube;
                placed += cube * (x[at] - mean);
            }
            sums[offset + COUNT] += count;
            sums[offset + SQUARES] += squares;
            sums[offset + CUBES] += cubes;
            sums[offset + PLACED_CUBES] += placed * gain - fourths / 2;
        }
    }

    double count(Stretch stretch) {
        return sum(stretch, COUNT);
    }

    double meanSquare(Stretch stretch) {
        return sum(stretch, SQUARES) / count(stretch);
    }

    double skewness(Stretch stretch) {
        double meanSquare = meanSquare(stretch);
        return sum(stretch, CUBES) / count(stretch) / (meanSquare * Math.sqrt(meanSquare));
    }

    /** The same with each change signed by its side of {@code mean}: whether it leaves the mean faster than it returns. */
    double outwardSkewness(Stretch stretch, double mean, double variance) {
        double meanSquare = meanSquare(stretch);
        return (sum(stretch, PLACED_CUBES) - mean * sum(stretch, CUBES))
                / count(stretch)
                / (meanSquare * Math.sqrt(meanSquare * variance));
    }
}
