package org.ergoscope.numerics.fit;

/**
 * How a model's runs compare with held-out data. Every number is finite, and 0 where it could not be measured.
 *
 * @param valid whether the model can be trusted
 * @param reason a sentence or two that say why, or why not
 * @param score the overlap of the simulated and the observed occupation measure, from 0 (none) to 1 (equal)
 * @param frequency the model's, in Hz, without noise
 * @param dataFrequency the data's, in Hz; 0 where it has no cycle, or is sampled too slowly to show one
 * @param frequencyError relative to the data's. A field's is the worse of its runs with and without noise, against the
 *     training data.
 * @param rmsError of the RMS about the mean. A field's is no less than that of those runs.
 * @param loss the objective's last value
 * @param iterations that the optimiser took
 * @param autocorrelationError the RMS difference of the two autocorrelations over three cycles
 * @param predictionError the mean squared error of predictions one cycle ahead, as a share of the variance
 * @param countedCycles how many cycles' counts the dynamics were fitted to; 0 if they were fitted to samples alone
 */
public record Quality(
        boolean valid,
        String reason,
        double score,
        double frequency,
        double dataFrequency,
        double frequencyError,
        double rmsError,
        double loss,
        int iterations,
        double autocorrelationError,
        double predictionError,
        double countedCycles) {
    /** With the last three figures 0. */
    public Quality(
            boolean valid,
            String reason,
            double score,
            double frequency,
            double dataFrequency,
            double frequencyError,
            double rmsError,
            double loss,
            int iterations) {
        this(valid, reason, score, frequency, dataFrequency, frequencyError, rmsError, loss, iterations, 0, 0, 0);
    }

    static Quality failed(String reason) {
        return new Quality(false, reason, 0, 0, 0, 0, 0, 0, 0);
    }
}
