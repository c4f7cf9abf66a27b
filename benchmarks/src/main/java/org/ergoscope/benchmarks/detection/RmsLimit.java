package org.ergoscope.benchmarks.detection;

import java.util.List;
import java.util.stream.IntStream;

/** An upper and a lower limit on the RMS about the mean, as a ratio to the baseline's. */
final class RmsLimit implements Peer {
    @Override
    public String title() {
        return "RMS limit";
    }

    @Override
    public List<double[]> features(Trial trial, int pane, int length) {
        return IntStream.range(0, length / pane)
                .mapToObj(i -> new double[] {Math.pow(rms(trial.samples(), i * pane, (i + 1) * pane), 2)})
                .toList();
    }

    @Override
    public double[] distances(double[] window, double[] baseline) {
        return new double[] {window[0] / baseline[0], baseline[0] / window[0]};
    }

    static double rms(double[] samples, int from, int to) {
        double sum = 0;
        double squares = 0;
        for (int i = from; i < to; i++) {
            sum += samples[i];
            squares += samples[i] * samples[i];
        }
        return Math.sqrt(squares / (to - from) - Math.pow(sum / (to - from), 2));
    }
}
