package org.ergoscope.benchmarks.detection;

import java.util.List;

/**
 * A signal to watch.
 *
 * @param samples NaN stands for a pause between bursts
 * @param cycle its time scale in samples, which the peers are told and the monitor is not
 * @param baseline how many samples to learn from; 0 leaves that to the monitor, and gives the peers 400 cycles
 * @param change the first changed sample, or the length when nothing changes
 */
record Trial(double[] samples, int cycle, int baseline, int change) {
    static final int NEVER = Integer.MAX_VALUE;

    int peerBaseline() {
        return baseline > 0 ? baseline : 400 * cycle;
    }

    /** The cycles from the change to the first alert. An alert before the change spoils the trial. */
    double delay(List<Integer> alerts) {
        return alerts.isEmpty() || alerts.get(0) <= change
                ? Double.POSITIVE_INFINITY
                : (alerts.get(0) - change) / (double) cycle;
    }
}
