package org.ergoscope.numerics.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.ergoscope.numerics.counts.OscillationCounts;
import org.ergoscope.numerics.data.Trajectory;
import org.ergoscope.numerics.internal.amplitude.AmplitudeEstimate;
import org.ergoscope.numerics.internal.band.BandFilter;
import org.ergoscope.numerics.internal.validation.HeldOutErrors;
import org.ergoscope.numerics.internal.validation.HeldOutJudge;
import org.ergoscope.numerics.model.VelocityModel;
import org.ergoscope.numerics.modes.Mode;
import org.ergoscope.numerics.modes.Modes;
import org.jspecify.annotations.Nullable;

/** Judges the models of one data set on its held-out part, and gives each its kind and its modes. */
final class Verdicts {
    /** The share of transitions, or of the phase's mean turn, by which a model may miss held-out counts. */
    private static final double COUNTS_TOLERANCE = 0.1;
    /** See {@code StuartLandau.distanceFromOnset}. */
    private static final double ONSET_WIDTH = 1.5;
    /** An amplitude that varies by less than this share of itself never comes near rest: it is a limit cycle's. */
    private static final double STEADY_AMPLITUDE = 0.2;
    /** Frequencies within this share of each other belong to one mode. */
    private static final double SAME_MODE = 0.05;

    private static final int DIVERGENCE_CYCLES = 100;
    /** In standard deviations: two runs that start this close and end a thousand times as far apart are chaotic. */
    private static final double NUDGE = 1e-7;

    /** A fit with the errors behind its verdict; there are none where it has no model. */
    record Judged(Fit fit, @Nullable HeldOutErrors errors) {
        boolean valid() {
            return fit.quality().valid();
        }

        /** Whether an oscillator, which has its training data's RMS, found another in the held-out data. */
        boolean unsteady() {
            return errors != null
                    && errors.unsteady()
                    && fit.model() != null
                    && fit.model().field().oscillator();
        }

        /** The fit, with a sentence added to its reason. */
        Fit noted(String sentence) {
            Quality q = fit.quality();
            Quality quality = new Quality(
                    q.valid(),
                    q.reason() + " " + sentence,
                    q.score(),
                    q.frequency(),
                    q.dataFrequency(),
                    q.frequencyError(),
                    q.rmsError(),
                    q.loss(),
                    q.iterations(),
                    q.autocorrelationError(),
                    q.predictionError(),
                    q.countedCycles());
            return new Fit(fit.model(), quality, fit.kind(), fit.modes());
        }
    }

    private final Trajectory training;
    private final Trajectory heldOut;
    /** Of the whole signal. They are measurements, so they stand whether or not a model is valid. */
    private final List<Mode> modes;

    Verdicts(Trajectory whole, Trajectory training, Trajectory heldOut) {
        this.training = training;
        this.heldOut = heldOut;
        modes = whole.evenlyTimed() ? Modes.of(1 / whole.step(), whole.series(0)) : List.of();
    }

    Judged without(String reason) {
        return new Judged(new Fit(null, Quality.failed(reason), null, modes), null);
    }

    /** The field has passed, or failed, the checks on its training data already. */
    Judged ofField(Fit fit) {
        VelocityModel model = fit.model();
        Quality trained = fit.quality();
        if (model == null) {
            return without(trained.reason());
        }
        HeldOutErrors errors = HeldOutJudge.errors(model, training, heldOut);
        String violation = trained.valid() ? errors.violation() : trained.reason();
        Quality quality = new Quality(
                violation == null,
                violation != null ? violation : trained.reason() + " " + errors.summary(),
                finite(1 - errors.occupation().value()),
                trained.frequency(),
                trained.dataFrequency(),
                trained.frequencyError(),
                Math.max(trained.rmsError(), finite(errors.rmsError())),
                trained.loss(),
                trained.iterations(),
                finite(errors.autocorrelation().value()),
                finite(errors.cycle().model()),
                0);
        if (violation != null) {
            return new Judged(new Fit(model, quality, null, modes), errors);
        }
        boolean chaotic = diverges(model);
        List<Mode> all = chaotic || trained.frequency() == 0 ? modes : ledBy(measuredNear(trained.frequency()));
        if (!chaotic && trained.frequency() * training.step() > 0.5) {
            // The samples show this cycle only as an alias.
            all = all.subList(0, 1);
        }
        return new Judged(new Fit(model, quality, chaotic ? ModelKind.CHAOTIC : ModelKind.LIMIT_CYCLE, all), errors);
    }

    /** With the counts that it was fitted to, if those were not the training data's own. */
    Judged ofOscillator(OscillatorFitter.FittedOscillator candidate, @Nullable OscillationCounts counts) {
        AmplitudeEstimate estimate = candidate.estimate();
        HeldOutErrors errors = HeldOutJudge.errors(candidate.model(), training, heldOut);
        String violation = errors.violation();
        if (violation == null && errors.mistakesOrderForNoise()) {
            violation =
                    "The signal follows its own past far more closely than a noise-driven oscillator would, so it may be chaotic or hold a second tone.";
        }
        double excess = counts == null ? 0 : estimate.excessError(counts.training(), counts.heldOut());
        if (violation == null && excess > COUNTS_TOLERANCE) {
            violation = String.format(
                    Locale.ROOT, "The model misses %.0f %% of the held-out transition counts.", 100 * excess);
        }
        double dataFrequency = heldOutFrequency(candidate.filter());
        Quality quality = new Quality(
                violation == null,
                violation != null ? violation : errors.summary(),
                finite(1 - errors.occupation().value()),
                estimate.frequency(),
                dataFrequency,
                dataFrequency > 0 ? Math.abs(estimate.frequency() / dataFrequency - 1) : 0,
                finite(errors.rmsError()),
                finite(estimate.loss()),
                estimate.iterations(),
                finite(errors.autocorrelation().value()),
                finite(errors.cycle().model()),
                counts == null
                        ? 0
                        : counts.training().readings()
                                * (counts.plan().hop() / counts.plan().period()));
        if (violation != null) {
            return new Judged(new Fit(candidate.model(), quality, null, modes), errors);
        }
        return new Judged(new Fit(candidate.model(), quality, kind(estimate), ledBy(ownMode(estimate))), errors);
    }

    private static double finite(double value) {
        return Double.isFinite(value) ? value : 0;
    }

    /** From the phase's advance between successive readings; 0 if there are none. */
    private double heldOutFrequency(BandFilter filter) {
        double[] correlation = filter.read(heldOut.series(0)).correlation(1);
        double nominal = 2 * Math.PI * filter.hop() / filter.period();
        double advance =
                nominal + Math.IEEEremainder(Math.atan2(correlation[1], correlation[0]) - nominal, 2 * Math.PI);
        return correlation[2] == 0 ? 0 : finite(advance / (2 * Math.PI * filter.hop() * heldOut.step()));
    }

    private static ModelKind kind(AmplitudeEstimate estimate) {
        if (estimate.relativeSpread() < STEADY_AMPLITUDE) {
            return ModelKind.LIMIT_CYCLE;
        }
        double[] interval = estimate.growthInterval();
        boolean unsure = interval != null && interval[0] < 0 && interval[1] > 0 && !estimate.stronglyDamped();
        if (unsure || Math.abs(estimate.dynamics(1).distanceFromOnset()) < ONSET_WIDTH) {
            return ModelKind.NEAR_ONSET;
        }
        return estimate.growthRate() < 0 ? ModelKind.DAMPED : ModelKind.LIMIT_CYCLE;
    }

    /**
     * A steady amplitude shows the growth rate only through how it recovers from noise. A forced line that merely
     * wanders would be given one too, so there the recovery must be clear, or the signal's own modes must agree.
     */
    private Mode ownMode(AmplitudeEstimate estimate) {
        double[] interval = estimate.growthInterval();
        Mode measured = measuredNear(estimate.frequency());
        boolean recovers = measured.measured() || estimate.recoversFreely();
        if (interval == null || (estimate.relativeSpread() < STEADY_AMPLITUDE && !(recovers && interval[0] > 0))) {
            return measured;
        }
        return new Mode(estimate.frequency(), estimate.growthRate(), interval[0], interval[1]);
    }

    /** A mode of this frequency, with the rates that the signal shows there, if any. */
    private Mode measuredNear(double frequency) {
        return modes.stream()
                .filter(mode -> near(mode, frequency))
                .findFirst()
                .map(mode -> new Mode(frequency, mode.growthRate(), mode.growthRateLow(), mode.growthRateHigh()))
                .orElse(new Mode(frequency, Double.NaN, Double.NaN, Double.NaN));
    }

    private static boolean near(Mode mode, double frequency) {
        return Math.abs(mode.frequency() / frequency - 1) < SAME_MODE;
    }

    private List<Mode> ledBy(Mode own) {
        return Stream.concat(
                        Stream.of(own),
                        modes.stream().filter(mode -> !near(mode, own.frequency()) && !mode.overlaps(own)))
                .toList();
    }

    /** Whether two noise-free runs from almost the same state part. */
    private static boolean diverges(VelocityModel model) {
        List<Double> nudged = new ArrayList<>(model.starts().get(0));
        double scale = model.axes().get(0).scale();
        nudged.set(0, nudged.get(0) + NUDGE * scale);
        double[] gaps = runFrom(model, model.starts().get(0));
        double[] other = runFrom(model, nudged);
        Arrays.setAll(gaps, i -> Math.abs(gaps[i] - other[i]));
        return Arrays.stream(gaps, gaps.length / 2, gaps.length).average().orElseThrow() > 1e3 * NUDGE * scale;
    }

    private static double[] runFrom(VelocityModel model, List<Double> start) {
        return new VelocityModel(model.axes(), model.timeUnit(), model.rate(), model.field(), List.of(start))
                .simulate((int) (2 * Math.PI * DIVERGENCE_CYCLES), 1 / model.timeUnit(), 0, false)[0];
    }
}
