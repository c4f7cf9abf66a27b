package org.ergoscope.benchmarks.stability;

import java.util.Arrays;
import java.util.List;

/** The two usual early-warning signs of a bifurcation, with which the growth rate is compared. */
record EarlySigns(double variance, double lagOneCorrelation) {
    static EarlySigns of(double[] samples) {
        double mean = Arrays.stream(samples).average().orElseThrow();
        double squares = 0;
        double squaredSteps = 0;
        for (int i = 1; i < samples.length; i++) {
            squares += (samples[i] - mean) * (samples[i] - mean);
            squaredSteps += (samples[i] - samples[i - 1]) * (samples[i] - samples[i - 1]);
        }
        return new EarlySigns(squares / (samples.length - 1), 1 - squaredSteps / squares / 2);
    }

    /** Of equally long stretches together. */
    static EarlySigns pooled(List<EarlySigns> parts) {
        double variance = parts.stream().mapToDouble(EarlySigns::variance).sum();
        double covariance = parts.stream()
                .mapToDouble(part -> part.variance * part.lagOneCorrelation)
                .sum();
        return new EarlySigns(variance / parts.size(), covariance / variance);
    }
}
