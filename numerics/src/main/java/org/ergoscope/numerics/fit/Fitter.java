package org.ergoscope.numerics.fit;

import java.util.stream.IntStream;
import org.ergoscope.numerics.counts.OscillationCounts;
import org.ergoscope.numerics.data.Trajectory;
import org.ergoscope.numerics.fit.Verdicts.Judged;
import org.ergoscope.numerics.internal.validation.HeldOutErrors;
import org.ergoscope.numerics.model.VelocityModel;
import org.ergoscope.numerics.signal.Quantiles;
import org.jspecify.annotations.Nullable;

/**
 * Fits a model to the first three quarters of a trajectory, and judges it on the rest: by occupation measure,
 * autocorrelation and prediction. The same data and options give the same model. Immutable and thread-safe.
 *
 * <p>Data that cannot be modelled gives a {@link Fit} that says why. Options that cannot work with the data, such as a
 * grid that is too large, throw {@link IllegalArgumentException} with the fix.
 *
 * <p>To cancel a fit, interrupt its thread: it throws {@link java.util.concurrent.CancellationException} at its next
 * evaluation or simulation, and leaves the thread's interrupt flag set. An exception from {@link Progress} ends it too.
 */
public final class Fitter {
    private static final int LEAST_STATES = 80;
    private static final double HELD_OUT = 0.25;
    /** Where the density alone shapes the field, which needs every sample that it can get. */
    private static final double LEAST_HELD_OUT = 0.1;
    /** A signal that starts up or changes is fitted again on its last half, and then on its last quarter. */
    private static final int MOST_PARTS = 4;

    private final FitOptions options;
    private final ModelChoice choice;

    /** With {@link ModelChoice#FIELD_FIRST}. */
    public Fitter(FitOptions options) {
        this(options, ModelChoice.FIELD_FIRST);
    }

    public Fitter(FitOptions options, ModelChoice choice) {
        this.options = options;
        this.choice = choice;
    }

    public Fit fit(Trajectory data) {
        return fit(data, null, Progress.NONE);
    }

    /** A field starts warm from {@code previous}, an earlier model of the signal, unless that no longer suits it. */
    public Fit fit(Trajectory data, @Nullable VelocityModel previous, Progress progress) {
        return fit(data, null, previous, progress);
    }

    /**
     * An oscillator's dynamics are fitted to {@code counts} of the first observable, made before {@code data} and in the
     * same regime. They are passed over if they are fewer than the data's own, or give no valid model.
     */
    public Fit fit(
            Trajectory data, @Nullable OscillationCounts counts, @Nullable VelocityModel previous, Progress progress) {
        if (data.size() < LEAST_STATES) {
            return Fit.failed("There are only " + data.size() + " usable states, and a fit needs " + LEAST_STATES
                    + "; record for longer, or in longer bursts.");
        }
        Judged whole = new Contest(data, counts, previous, progress).winner();
        Judged latest = whole;
        for (int parts = 2;
                parts <= MOST_PARTS && latest.unsteady() && data.size() >= parts * LEAST_STATES;
                parts *= 2) {
            Trajectory last = data.slice(data.size() - data.size() / parts, data.size());
            latest = new Contest(last, null, null, progress).oscillator();
            // A short part has few cycles to be judged on, so chance excuses nothing here.
            if (latest.valid() && latest.fit().quality().rmsError() <= ModelErrors.RMS_TOLERANCE) {
                return latest.noted("It is of the data's last " + (parts == 2 ? "half" : "quarter")
                        + ", since the whole was not steady.");
            }
        }
        return whole.fit();
    }

    /** The models that one call tries, each on the same split of the data. */
    private final class Contest {
        private final Trajectory training;
        private final Verdicts verdicts;
        private final @Nullable OscillationCounts counts;
        private final @Nullable VelocityModel previous;
        private final Progress progress;

        Contest(
                Trajectory data,
                @Nullable OscillationCounts counts,
                @Nullable VelocityModel previous,
                Progress progress) {
            boolean densityAlone = options.start() == FitOptions.Start.RANDOM
                    || !options.known().isEmpty();
            int split = (int) (data.size() * (1 - (densityAlone ? LEAST_HELD_OUT : HELD_OUT)));
            // The first held-out delay vectors reach back into the training data.
            int reach = (int)
                    Math.round(data.coordinates().get(data.dimension() - 1).lag() / data.step());
            training = data.slice(0, split);
            verdicts = new Verdicts(
                    data, training, data.slice(Math.min(split + reach, (split + data.size()) / 2), data.size()));
            this.counts = counts;
            this.previous = previous == null || previous.field().oscillator() ? null : previous;
            this.progress = progress;
        }

        Judged winner() {
            boolean anyField = options.family() == FitOptions.Family.POLYNOMIAL
                    && options.objective() == FitOptions.Objective.AUTO
                    && options.start() == FitOptions.Start.TRANSITIONS
                    && options.degree() == 0
                    && options.known().isEmpty();
            if (choice == ModelChoice.OSCILLATOR) {
                return oscillator();
            }
            if (choice == ModelChoice.FIELD || !anyField) {
                return field();
            }
            if (choice == ModelChoice.AUTO && OscillatorFitter.observables(training) == 1) {
                return oscillatorFirst();
            }
            Judged field = field();
            if (field.valid()) {
                return field;
            }
            Judged oscillator = oscillator();
            return oscillator.valid() ? oscillator : field;
        }

        private Judged oscillatorFirst() {
            Judged oscillator = oscillator();
            HeldOutErrors errors = oscillator.errors();
            if (errors == null) {
                return field();
            }
            // No field would fit a signal that is not steady either.
            if (oscillator.valid() ? !errors.leavesOrderUnexplained() : oscillator.unsteady()) {
                return oscillator;
            }
            Judged field = field();
            boolean predictsBetter =
                    field.fit().quality().predictionError() < errors.cycle().model();
            return field.valid() && (predictsBetter || !oscillator.valid()) ? field : oscillator;
        }

        private Judged field() {
            return verdicts.ofField(new FieldFitter(options).fit(training, previous, progress));
        }

        Judged oscillator() {
            if (!training.evenlyTimed() || OscillatorFitter.observables(training) == 0) {
                return verdicts.without("An oscillator needs evenly timed samples.");
            }
            if (IntStream.range(0, training.dimension())
                    .anyMatch(j -> Quantiles.of(training.series(j)).constant())) {
                return verdicts.without("The signal is constant, so there is no motion to fit.");
            }
            OscillatorFitter fitter = new OscillatorFitter(training, options, progress);
            if (counts != null && outweighSamples(counts)) {
                OscillatorFitter.FittedOscillator counted = fitter.fit(counts);
                Judged judged = counted == null ? null : verdicts.ofOscillator(counted, counts);
                if (judged != null && judged.valid()) {
                    return judged;
                }
            }
            OscillatorFitter.FittedOscillator candidate = fitter.fit();
            return candidate == null
                    ? verdicts.without("The signal is noise-like or too short: it shows no oscillation to follow.")
                    : verdicts.ofOscillator(candidate, null);
        }

        /** Whether they span more than the training data, with some to judge on, and its samples resolve their window. */
        private boolean outweighSamples(OscillationCounts counts) {
            double hop = counts.plan().hop() / (counts.plan().rate() * training.step());
            return hop > 2
                    && counts.training().readings() * hop > training.size()
                    && counts.heldOut().readings() > 0;
        }
    }
}
