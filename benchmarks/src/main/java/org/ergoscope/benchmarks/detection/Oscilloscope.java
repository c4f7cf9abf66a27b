package org.ergoscope.benchmarks.detection;

import java.util.Arrays;
import java.util.SplittableRandom;

/** Records the thruster's current as a stand does: 10 ms bursts of 8 bits, with the range changed between them. */
final class Oscilloscope {
    static final int BURST = 10_000;
    /** What is left out between bursts. The monitor never looks across a pause, so its length is of no account. */
    private static final int PAUSE = 700;
    /** In amperes, from 0. */
    private static final double[] RANGES = {20, 25, 32, 40};

    private Oscilloscope() {}

    static Trial record(Trial trial, long seed) {
        double[] current = trial.samples();
        double[] recorded = new double[current.length];
        int size = 0;
        int change = 0;
        for (int from = 0; from < current.length; from += BURST + PAUSE) {
            if (from > 0) {
                recorded[size++] = Double.NaN;
            }
            for (int i = from; i < Math.min(current.length, from + BURST); i++) {
                recorded[size++] = current[i];
                change = i < trial.change() ? size : change;
            }
        }
        return new Trial(
                quantised(Arrays.copyOf(recorded, size), new SplittableRandom(seed)),
                trial.cycle(),
                trial.baseline(),
                change);
    }

    /** Changes the samples in place, with a new range after each NaN. */
    static double[] quantised(double[] samples, SplittableRandom random) {
        double step = 0;
        for (int i = 0; i < samples.length; i++) {
            step = i == 0 || Double.isNaN(samples[i]) ? RANGES[random.nextInt(RANGES.length)] / 255 : step;
            samples[i] = step * Math.max(0, Math.min(255, Math.rint(samples[i] / step)));
        }
        return samples;
    }
}
