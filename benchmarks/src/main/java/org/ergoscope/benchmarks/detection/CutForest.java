package org.ergoscope.benchmarks.detection;

import com.amazon.randomcutforest.parkservices.AnomalyDescriptor;
import com.amazon.randomcutforest.parkservices.ThresholdedRandomCutForest;
import java.util.ArrayList;
import java.util.List;

/** Thresholded Random Cut Forest on shingles of one cycle, at eight samples a cycle: its mean score and mean grade. */
public final class CutForest implements Peer {
    private static final int SHINGLE = 8;
    private static final int MOST_CYCLES = 1500;

    CutForest() {}

    /** With the library's default trees and sample size. */
    public static ThresholdedRandomCutForest forest() {
        return ThresholdedRandomCutForest.builder()
                .dimensions(SHINGLE)
                .shingleSize(SHINGLE)
                .internalShinglingEnabled(true)
                .randomSeed(1)
                .build();
    }

    /** Samples from one point that the forest is given to the next, for a cycle of so many. */
    public static int stride(int cycle) {
        return Math.max(1, cycle / SHINGLE);
    }

    @Override
    public String title() {
        return "Random Cut Forest";
    }

    @Override
    public int reach(Trial trial) {
        return Math.min(trial.samples().length, trial.peerBaseline() + MOST_CYCLES * Math.max(16, trial.cycle()));
    }

    @Override
    public List<double[]> features(Trial trial, int pane, int length) {
        ThresholdedRandomCutForest forest = forest();
        int stride = stride(trial.cycle());
        List<double[]> features = new ArrayList<>();
        for (int from = 0; from + pane <= length; from += pane) {
            double[] sums = new double[2];
            int first = (from + stride - 1) / stride * stride;
            int points = (from + pane - first + stride - 1) / stride;
            for (int i = first; i < from + pane; i += stride) {
                AnomalyDescriptor result = forest.process(new double[] {trial.samples()[i]}, i / stride);
                sums[0] += result.getRCFScore() / points;
                sums[1] += result.getAnomalyGrade() / points;
            }
            features.add(sums);
        }
        return features;
    }

    /** The forest's scores are relative to what it has seen already. */
    @Override
    public double[] distances(double[] window, double[] baseline) {
        return window;
    }
}
