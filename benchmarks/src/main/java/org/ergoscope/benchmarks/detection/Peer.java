package org.ergoscope.benchmarks.detection;

import java.util.List;

/**
 * Another detector. It scores panes of eight cycles, and {@link Contender} gives it windows, persistence and thresholds
 * like the monitor's.
 */
interface Peer {
    String title();

    /** How many samples of an unchanged run it is fast enough to be calibrated on. */
    default int reach(Trial trial) {
        return trial.samples().length;
    }

    /** The features of each whole pane in the first {@code length} samples. A window's are the mean of its panes'. */
    List<double[]> features(Trial trial, int pane, int length);

    /** One or more distances between a window's features and the baseline's. Each gets its own threshold. */
    double[] distances(double[] window, double[] baseline);
}
