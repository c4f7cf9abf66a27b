package org.ergoscope.app.monitor.detection;

import java.util.stream.IntStream;
import org.ergoscope.app.monitor.sampling.Embedding;
import org.ergoscope.app.monitor.tuning.DetectorTuning;

/**
 * How far a statistic strays in the shortest window while nothing changes.
 *
 * @param typical its mean: 0 unless it is a distance between counts
 * @param spread its standard deviation
 * @param windows how many windows showed that
 * @param correlation between neighbouring panes, on the high side of what was measured
 */
public record Chance(double typical, double spread, double windows, double correlation) {
    /** For where it was not measured: that of a thruster's amplitude near its onset. */
    public static final double USUAL_CORRELATION = 0.5;

    /** That of distances between counts, whose noise is mostly fresh in each pane. */
    public static final double COUNTS_CORRELATION = 0.25;

    static final Chance UNKNOWN = new Chance(0, 0, 0, USUAL_CORRELATION);

    /** The spread in a window four times as long, over this, if the correlation falls geometrically. */
    double decay() {
        return Math.sqrt(varianceOfMean(4 * Embedding.PANES) / varianceOfMean(Embedding.PANES));
    }

    private double varianceOfMean(int panes) {
        return (1
                        + 2
                                * IntStream.range(1, panes)
                                        .mapToDouble(lag -> (1 - lag / (double) panes)
                                                * StrictMath.pow(Math.max(0, correlation), lag))
                                        .sum())
                / panes;
    }

    /**
     * In windows: a margin that rests on n of them is widened by this over n. A statistic with a long memory shows
     * little of its range in a short time, and little of that memory too, hence the square.
     */
    double doubt() {
        double memory = Math.min(DetectorTuning.LONGEST_MEMORY, (1 + correlation) / (1 - correlation));
        return DetectorTuning.DOUBT + DetectorTuning.MEMORY_DOUBT * memory * memory;
    }
}
