package org.ergoscope.app.monitor.traits;

import org.ergoscope.app.monitor.tuning.DetectorTuning;

/**
 * The extremes of a pane, and whether samples pile up on one. A smooth peak that is merely quantised also repeats its
 * top value, but then the values just below are about as common; on a converter's rail they are not. Reused.
 */
public final class Rails {
    private static final double LEAST_SHARE = 0.02;
    private static final int LEAST_REPEATS = 4;

    private final double overNeighbours;
    private double min;
    private double max;
    private double pileUp;
    private double rail;
    private boolean lively;

    private Rails(double overNeighbours) {
        this.overNeighbours = overNeighbours;
    }

    public static Rails strict() {
        return new Rails(4);
    }

    /** For a baseline, so that what is borderline there does not pass for clipping later. */
    static Rails lenient() {
        return new Rails(1.5);
    }

    public void measure(double[] series, int from, int to) {
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        double previous = Double.NaN;
        int ties = 0;
        for (int i = from; i < to; i++) {
            double x = series[i];
            if (x == previous) {
                ties++;
            }
            previous = x;
            if (x < low) {
                low = x;
            }
            if (x > high) {
                high = x;
            }
        }
        min = low;
        max = high;
        pileUp = 0;
        lively = low < high
                && (8 * ties < to - from
                        || high - low >= (DetectorTuning.LIVELY_LEVELS - 1.5) * leastStep(series, from, to));
        if (lively && ties >= LEAST_REPEATS && repeats(series, from, to) >= LEAST_REPEATS) {
            inspect(series, from, to, high);
            inspect(series, from, to, low);
        }
    }

    /** The least difference between two slots in a row that differ, or 0 if none do. */
    static double leastStep(double[] series, int from, int to) {
        double least = Double.POSITIVE_INFINITY;
        for (int i = from + 1; i < to; i++) {
            double step = Math.abs(series[i] - series[i - 1]);
            least = step > 0 && step < least ? step : least;
        }
        return Double.isFinite(least) ? least : 0;
    }

    private int repeats(double[] series, int from, int to) {
        int repeats = 0;
        for (int i = from + 1; i < to; i++) {
            double x = series[i];
            if ((x == max || x == min) && x == series[i - 1]) {
                repeats++;
            }
        }
        return repeats;
    }

    private void inspect(double[] series, int from, int to, double extreme) {
        double nearest = max - min;
        int on = 0;
        int repeats = 0;
        for (int i = from; i < to; i++) {
            double distance = Math.abs(series[i] - extreme);
            if (distance == 0) {
                on++;
                repeats += i > from && series[i - 1] == extreme ? 1 : 0;
            } else if (distance < nearest) {
                nearest = distance;
            }
        }
        double share = on / (double) (to - from);
        if (share < Math.max(LEAST_SHARE, pileUp) || repeats < LEAST_REPEATS) {
            return;
        }
        double band = Math.max(0.01 * (max - min), 1.5 * nearest);
        int near = -on;
        for (int i = from; i < to; i++) {
            near += Math.abs(series[i] - extreme) <= band ? 1 : 0;
        }
        if (on >= overNeighbours * near) {
            pileUp = share;
            rail = extreme;
        }
    }

    /** False for a pane that only toggles between a few of the converter's levels, where repeats are natural. */
    public boolean lively() {
        return lively;
    }

    public boolean flat() {
        return min == max;
    }

    public double min() {
        return min;
    }

    public double max() {
        return max;
    }

    /** The share of the pane that lies on a rail, or 0. */
    public double pileUp() {
        return pileUp;
    }

    public double rail() {
        return rail;
    }
}
