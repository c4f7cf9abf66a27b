package org.ergoscope.benchmarks.detection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.transform.DftNormalization;
import org.hipparchus.transform.FastFourierTransformer;
import org.hipparchus.transform.TransformType;

/**
 * Welch's spectrum with a Hann segment per pane, compared in two ways: the Hellinger distance of its shape, which
 * follows the peaks, and the RMS difference of its logarithm, which follows the level and the noise floor.
 */
final class WelchDistance implements Peer {
    @Override
    public String title() {
        return "Welch distance";
    }

    @Override
    public List<double[]> features(Trial trial, int pane, int length) {
        int size = 2 * Integer.highestOneBit(pane - 1);
        double[] hann = new double[pane];
        Arrays.setAll(hann, i -> Math.pow(Math.sin(Math.PI * (i + 0.5) / pane), 2));
        double mean = Arrays.stream(trial.samples(), 0, trial.peerBaseline())
                .average()
                .orElseThrow();
        List<double[]> spectra = new ArrayList<>();
        for (int from = 0; from + pane <= length; from += pane) {
            double[][] work = new double[2][size];
            for (int i = 0; i < pane; i++) {
                work[0][i] = (trial.samples()[from + i] - mean) * hann[i];
            }
            FastFourierTransformer.transformInPlace(work, DftNormalization.STANDARD, TransformType.FORWARD);
            double[] power = new double[size / 2];
            Arrays.setAll(power, bin -> work[0][bin] * work[0][bin] + work[1][bin] * work[1][bin]);
            spectra.add(power);
        }
        return spectra;
    }

    @Override
    public double[] distances(double[] window, double[] baseline) {
        double overlap = 0;
        double squares = 0;
        for (int bin = 0; bin < window.length; bin++) {
            overlap += Math.sqrt(window[bin] * baseline[bin]);
            double logarithm = Math.log(window[bin] / baseline[bin]);
            squares += logarithm * logarithm;
        }
        overlap /=
                Math.sqrt(Arrays.stream(window).sum() * Arrays.stream(baseline).sum());
        return new double[] {Math.sqrt(Math.max(0, 1 - overlap)), Math.sqrt(squares / window.length)};
    }
}
