package org.ergoscope.numerics.fit;

/**
 * How a model's runs compare with its data. Every number is finite, and 0 where it could not be measured.
 *
 * @param valid whether the model can be trusted
 * @param reason one sentence that says why, or why not
 * @param score the overlap of the simulated and the observed occupation measure, from 0 (none) to 1 (equal)
 * @param frequency the model's, in Hz, without noise
 * @param dataFrequency the data's, in Hz; 0 where it has no cycle, or is sampled too slowly to show one
 * @param frequencyError relative to the data's: the worse of the runs with and without noise
 * @param rmsError likewise, for the RMS about the mean
 * @param loss the objective's last value
 * @param iterations that the optimiser took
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
        int iterations) {
    static Quality failed(String reason) {
        return new Quality(false, reason, 0, 0, 0, 0, 0, 0, 0);
    }
}
