package org.ergoscope.benchmarks.detection;

import java.util.Arrays;
import java.util.List;

/**
 * A peer with the best thresholds that it could have for one system: the lowest at which it raises no alert on the
 * unchanged runs that it was shown.
 */
final class Contender {
    /** In panes, as the monitor has them. */
    private static final int[] WINDOWS = {4, 16, 64};

    private static final int[] PERSISTENCE = {5, 4, 3};
    private static final int MOST_DISTANCES = 2;

    private final Peer peer;
    private final double[][] thresholds = new double[WINDOWS.length][MOST_DISTANCES];
    private final boolean[] calibrated = new boolean[WINDOWS.length];

    private interface Sink {
        void sustained(int level, int distance, double value, int sample);
    }

    Contender(Peer peer) {
        this.peer = peer;
    }

    static List<Contender> all() {
        return List.of(
                new Contender(new RmsLimit()), new Contender(new WelchDistance()), new Contender(new CutForest()));
    }

    String title() {
        return peer.title();
    }

    void calibrate(Trial unchanged) {
        score(unchanged, peer.reach(unchanged), (level, distance, value, sample) -> {
            thresholds[level][distance] = Math.max(thresholds[level][distance], value);
            calibrated[level] = true;
        });
    }

    /** The sample of its first alert after the change, if any. Earlier ones are not held against it. */
    List<Integer> alerts(Trial trial) {
        int[] first = {Trial.NEVER};
        score(trial, trial.samples().length, (level, distance, value, sample) -> {
            if (calibrated[level] && value > thresholds[level][distance] && sample > trial.change()) {
                first[0] = Math.min(first[0], sample);
            }
        });
        return first[0] == Trial.NEVER ? List.of() : List.of(first[0]);
    }

    private void score(Trial trial, int length, Sink sink) {
        int pane = Math.max(128, 8 * trial.cycle());
        List<double[]> features = peer.features(trial, pane, length);
        int learnt = trial.peerBaseline() / pane;
        double[] baseline = mean(features.subList(0, learnt));
        for (int level = 0; level < WINDOWS.length; level++) {
            double[][] recent = new double[MOST_DISTANCES][PERSISTENCE[level]];
            int count = 0;
            for (int end = learnt + WINDOWS[level]; end <= features.size(); end += WINDOWS[level] / 4) {
                double[] distances = peer.distances(mean(features.subList(end - WINDOWS[level], end)), baseline);
                count++;
                for (int d = 0; d < distances.length; d++) {
                    recent[d][count % PERSISTENCE[level]] = distances[d];
                    if (count >= PERSISTENCE[level]) {
                        sink.sustained(level, d, Arrays.stream(recent[d]).min().orElseThrow(), end * pane);
                    }
                }
            }
        }
    }

    private static double[] mean(List<double[]> features) {
        double[] mean = new double[features.get(0).length];
        double weight = 1.0 / features.size();
        for (double[] pane : features) {
            for (int i = 0; i < mean.length; i++) {
                mean[i] += weight * pane[i];
            }
        }
        return mean;
    }
}
