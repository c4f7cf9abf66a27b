package org.ergoscope.numerics.internal.validation;

import java.util.Arrays;
import java.util.Locale;
import org.ergoscope.numerics.signal.Quantiles;
import org.jspecify.annotations.Nullable;

/**
 * How far a model's run is from held-out data, and the limits within which the model is valid.
 *
 * @param swing the largest RMS of any quarter of the data, over the smallest
 * @param rms the logarithm of the ratio of the two RMS, either way
 * @param occupation the share of the occupation measure that the two do not have in common
 * @param autocorrelation the RMS difference over three cycles
 * @param quarterCycle with {@code cycle}, the errors of predictions that far ahead
 */
public record HeldOutErrors(
        double swing,
        Distance rms,
        Distance occupation,
        Distance autocorrelation,
        Prediction quarterCycle,
        Prediction cycle) {
    /** Noise swings an amplitude near its onset by less than this. */
    private static final double MOST_SWING = 4;

    private static final Limit RMS = new Limit(0.10, 0.55);
    private static final Limit OCCUPATION = new Limit(0.25, 0.6);
    /** A frequency that is 2 % off gives about 0.15. */
    private static final Limit AUTOCORRELATION = new Limit(0.15, 0.35);
    /** A model whose predictions miss less than this share of the variance need not explain the rest. */
    private static final double CLOSE_PREDICTION = 0.05;
    /** By how much of the variance, and of their own error, predictions may fall short of the analogues'. */
    private static final double PREDICTION_TOLERANCE = 0.2;
    /** The ratio of typical errors from which a signal counts as more orderly than its model. */
    private static final double ORDER_RATIO = 2.5;
    /** How many times its usual size chance may make a distance: Student's 99 % point for eight pieces. */
    private static final double CHANCE_FACTOR = 3.5;

    /** A distance, beside the size that it would usually have if the model were the truth. */
    public record Distance(double value, double chance) {}

    /** A tolerance that chance widens up to {@code most}, so that a wildly variable model does not match everything. */
    private record Limit(double tolerance, double most) {
        double on(Distance distance) {
            return Math.min(most, tolerance + CHANCE_FACTOR * distance.chance());
        }

        boolean brokenBy(Distance distance) {
            return !(distance.value() <= on(distance));
        }
    }

    /**
     * Mean squared errors as shares of the variance: the model's, and that of analogues in the training data. They are
     * NaN if gaps leave nothing to predict.
     *
     * @param typicalRatio the model's median squared error over the analogues', which a few surprises do not rule
     */
    public record Prediction(double model, double analogues, double typicalRatio) {
        /** Squared errors below this share of the variance are all as good as exact. */
        private static final double EXACT = 1e-3;

        static Prediction of(double[] model, double[] analogues) {
            return new Prediction(
                    Arrays.stream(model).average().orElse(Double.NaN),
                    Arrays.stream(analogues).average().orElse(Double.NaN),
                    (Quantiles.of(model).at(0.5) + EXACT)
                            / (Quantiles.of(analogues).at(0.5) + EXACT));
        }
    }

    /** As a share, such as 0.02 for 2 %. */
    public double rmsError() {
        return Math.expm1(rms.value());
    }

    /** Whether the data's size changes more than a steady signal's would, if the model has its training data's. */
    public boolean unsteady() {
        return swing > MOST_SWING || RMS.brokenBy(rms);
    }

    /** Whether the data's own past foretells it far better than the model: what looks like noise may be chaos. */
    public boolean leavesOrderUnexplained() {
        return cycle.typicalRatio() > ORDER_RATIO;
    }

    /** Whether it leaves so much order unexplained that noise cannot stand in for it. */
    public boolean mistakesOrderForNoise() {
        return leavesOrderUnexplained() && cycle.model() > CLOSE_PREDICTION;
    }

    /** A sentence on the first limit that the model breaks, or null if it is valid. */
    public @Nullable String violation() {
        if (swing > MOST_SWING) {
            return "The signal is not steady: its RMS changes more than fourfold within the data.";
        }
        if (RMS.brokenBy(rms)) {
            return text(
                    "The RMS of the held-out data differs from the model's by %.0f %%, and %.0f %% is allowed: the"
                            + " signal may still be changing.",
                    100 * rmsError(), 100 * Math.expm1(RMS.on(rms)));
        }
        if (OCCUPATION.brokenBy(occupation)) {
            return text(
                    "The model's run shares only %.0f %% of the held-out data's occupation measure.",
                    100 * (1 - occupation.value()));
        }
        if (AUTOCORRELATION.brokenBy(autocorrelation)) {
            return text(
                    "The model's autocorrelation is %.2f off the held-out data's, and %.2f is allowed.",
                    autocorrelation.value(), AUTOCORRELATION.on(autocorrelation));
        }
        if (quarterCycle.model() > (1 + PREDICTION_TOLERANCE) * quarterCycle.analogues() + PREDICTION_TOLERANCE) {
            return text(
                    "The model's predictions of the held-out data miss %.0f %% of its variance, where its own past"
                            + " misses %.0f %%.",
                    100 * quarterCycle.model(), 100 * quarterCycle.analogues());
        }
        return null;
    }

    /** A sentence on how close a valid model is. */
    public String summary() {
        return text(
                "On held-out data the model has the RMS within %.1f %%%s, the autocorrelation within %.2f, and %.0f %%"
                        + " of the occupation measure.",
                100 * rmsError(),
                rms.value() > RMS.tolerance() ? " (which chance allows in so short a stretch)" : "",
                autocorrelation.value(),
                100 * (1 - occupation.value()));
    }

    private static String text(String format, Object... values) {
        return String.format(Locale.ROOT, format, values);
    }
}
