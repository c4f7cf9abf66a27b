package org.ergoscope.numerics.fit;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * How far a rescaled model's runs are from the data, and the limits within which it is valid.
 *
 * @param frequency the largest relative error of any run; 0 if the data has no cycle
 * @param rms likewise
 * @param swingRate for chaos, the relative error of the rate of swings, with or without noise; else 0
 * @param swingUncertainty the relative standard error of the data's own rate of swings
 * @param overlap the share of the data's occupation measure that a noisy run has too
 * @param cyclePrediction the error of predictions over a cycle, as a share of the variance
 * @param shortPrediction likewise over a quarter of a cycle; 0 where the samples lie too far apart to tell
 * @param steadyStarts the share of the data's states from which a noise-free run keeps the data's RMS
 */
record ModelErrors(
        boolean decaysToRest,
        double frequency,
        double rms,
        double swingRate,
        double swingUncertainty,
        double overlap,
        double cyclePrediction,
        double shortPrediction,
        double steadyStarts) {
    static final double FREQUENCY_TOLERANCE = 0.03;
    static final double RMS_TOLERANCE = 0.10;

    private static final double SWING_TOLERANCE = 0.15;
    private static final double MIN_OVERLAP = 0.5;
    private static final double MIN_STEADY_STARTS = 0.25;
    /** Predictions that know nothing score about 0.45. */
    private static final double MAX_SHORT_PREDICTION_ERROR = 0.3;
    /** A noise-free run whose RMS is below this share of the data's has come to rest. */
    private static final double REST_RMS = 0.3;

    static boolean decaysToRest(RunStatistics data, RunStatistics noiseFree) {
        return noiseFree.rms() < REST_RMS * data.rms();
    }

    boolean finite() {
        return Double.isFinite(frequency + rms + overlap);
    }

    boolean failsToPredict() {
        return shortPrediction > MAX_SHORT_PREDICTION_ERROR;
    }

    /**
     * The overlap, unless close predictions vouch for more. Samples in step with the cycle fall on a few points of it,
     * so even the true field overlaps them little.
     */
    private double agreement() {
        return Math.max(overlap, 1 - 3 * Math.sqrt(cyclePrediction));
    }

    private double allowedSwingError() {
        return SWING_TOLERANCE + 2 * swingUncertainty;
    }

    /** The sum of the errors, each in units of its tolerance, with the size of a rescaling that counts as one. */
    double misfit(double rescaling) {
        return frequency / FREQUENCY_TOLERANCE
                + rms / RMS_TOLERANCE
                + swingRate / allowedSwingError()
                + 5 * (1 - agreement() + rescaling);
    }

    /** A sentence on the first limit that the model breaks, or null if it is valid. */
    @Nullable
    String violation() {
        if (decaysToRest) {
            return "Without noise the model comes to rest: the signal is quiet or noise-driven, or the fit lost its cycle.";
        }
        if (rms > RMS_TOLERANCE) {
            return text("The model's RMS is %.0f %% off the data's; 10 %% is allowed.", 100 * rms);
        }
        if (frequency > FREQUENCY_TOLERANCE) {
            return frequency == 1
                    ? "The model does not have the data's cycle."
                    : text("The model's frequency is %.1f %% off the data's; 3 %% is allowed.", 100 * frequency);
        }
        if (swingRate > allowedSwingError()) {
            return text(
                    "The model's rate of swings through the mean is %.0f %% off the data's; %.0f %% is allowed.",
                    100 * swingRate, 100 * allowedSwingError());
        }
        if (agreement() < MIN_OVERLAP) {
            return text("The model's runs share only %.0f %% of the data's occupation measure.", 100 * agreement());
        }
        if (steadyStarts < MIN_STEADY_STARTS) {
            return "From most of the data's states the model does not keep the data's RMS.";
        }
        if (failsToPredict()) {
            return "The model has the data's shape but not its transitions, so its direction or speed is unknown.";
        }
        return null;
    }

    /** A sentence on how close a valid model is. */
    String summary(PreparedData data) {
        String match = data.frequency() > 0
                ? text("frequency within %.1f %% and its RMS within %.1f %%", 100 * frequency, 100 * rms)
                : text("RMS within %.1f %%", 100 * rms);
        return "With and without noise, the model has the data's " + match
                + (data.aliased() ? "; samples this slow would also fit a faster cycle." : ".");
    }

    private static String text(String format, Object... values) {
        return String.format(Locale.ROOT, format, values);
    }
}
