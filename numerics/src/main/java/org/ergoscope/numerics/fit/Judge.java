package org.ergoscope.numerics.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.ergoscope.numerics.internal.field.Dynamics;
import org.ergoscope.numerics.internal.field.VelocityFamily;
import org.ergoscope.numerics.internal.transitions.Noise;
import org.ergoscope.numerics.internal.transitions.Transitions;
import org.jspecify.annotations.Nullable;

/**
 * Turns a fitted field into a model, and judges it by simulation: a grid's density and an optimiser's loss say little
 * about what a run will do. On the way it rescales the field to the data's time scale and size, and sets its noise.
 */
final class Judge {
    private static final double FREQUENCY_TOLERANCE = 0.03;
    private static final double RMS_TOLERANCE = 0.10;
    private static final double LEAST_OVERLAP = 0.5;
    /** A run whose RMS is below this share of the data's has come to rest. */
    private static final double AT_REST = 0.3;
    /** The prediction error above which a field knows next to nothing of the transitions. */
    private static final double CLUELESS = 0.3;

    private static final int CYCLES = 400;
    /** From other starts, with and without noise, since a field may have a second attractor. */
    private static final int MORE_RUNS = 4;

    private static final int START_CYCLES = 20;
    private static final int WEAKENINGS = 4;
    private static final double STRESS = 4;

    private final Problem problem;
    private final Overlap overlap;
    private final double rms;
    /** The data's, in cycles for each unit of working time. */
    private final double frequency;

    Judge(Problem problem) {
        this.problem = problem;
        overlap = new Overlap(problem.survey);
        rms = Run.deviation(problem.survey.column(0).toArray());
        frequency = problem.survey.frequency() * problem.units.time();
    }

    /**
     * A judged fit.
     *
     * @param fault how far it is from its data, in units of the tolerances; it ranks rival fits
     * @param lifeless whether the model comes to rest, or cannot predict the transitions
     */
    record Verdict(Fit fit, double fault, boolean lifeless) {
        static Verdict diverged() {
            return new Verdict(
                    Fit.failed("The fit diverged; try the default start, a lower degree or a smaller learning rate."),
                    Double.POSITIVE_INFINITY,
                    false);
        }
    }

    /** A run's frequency and RMS over the data's. */
    private record Ratios(double frequency, double rms) {}

    /** Where {@code timed}, the field already has about the right speed. */
    Verdict judge(VelocityFamily whole, double[] parameters, boolean timed, double loss, int iterations) {
        if (!Double.isFinite(loss) || !Arrays.stream(parameters).allMatch(Double::isFinite)) {
            return Verdict.diverged();
        }
        Dynamics dynamics = problem.dynamics(whole, parameters);
        double[][] states = problem.starts;
        double[] state = states[0].clone();
        Run.of(dynamics, state, CYCLES / 4, null, 0);
        Run quiet = Run.of(dynamics, state, CYCLES, null, 0);
        if (!Double.isFinite(quiet.rms())) {
            return Verdict.diverged();
        }
        boolean atRest = quiet.rms() < AT_REST * rms;
        double ownFrequency = atRest ? 0 : quiet.frequency();
        Ratios still = new Ratios(frequency > 0 ? ownFrequency / frequency : 1, quiet.rms() / rms);
        double speed = atRest ? 1 : speed(dynamics, still, ownFrequency, timed);

        boolean given = problem.options.diffusion() > 0;
        Noise noise = Noise.estimate(dynamics, problem.data, speed);
        if (given) {
            noise = new Noise(problem.givenDiffusion(), noise.sensor());
        }
        Run noisy = Run.of(dynamics, states[0].clone(), CYCLES, noise.diffusion(), 1);
        Ratios driven = ratios(noisy);
        // Errors of the field pass for noise, and too much noise throws a run off a thin attractor.
        for (int i = 0;
                i < WEAKENINGS
                        && !given
                        && !atRest
                        && !(agree(still, driven) && survives(dynamics, states[0], noise, quiet));
                i++) {
            noise = noise.weakened(3);
            noisy = Run.of(dynamics, states[0].clone(), CYCLES, noise.diffusion(), 1);
            driven = ratios(noisy);
        }
        double gain = problem.rescalable() ? gain(still, driven) : 1;
        List<Ratios> runs = new ArrayList<>(List.of(still, driven));
        for (int i = 1; i <= MORE_RUNS && !atRest; i++) {
            double[] start = states[i * states.length / (MORE_RUNS + 1)].clone();
            Run.of(dynamics, start, START_CYCLES, null, 0);
            runs.add(ratios(Run.of(dynamics, start, CYCLES, i % 2 == 0 ? noise.diffusion() : null, i)));
        }
        double frequencyError = 0;
        double rmsError = 0;
        for (Ratios run : runs) {
            frequencyError = Math.max(frequencyError, frequency > 0 ? Math.abs(speed * run.frequency - 1) : 0);
            rmsError = Math.max(rmsError, Math.abs(gain * run.rms - 1));
        }
        double score = overlap.with(noisy, gain, noise.sensor());
        if (!Double.isFinite(frequencyError + rmsError + score)) {
            return Verdict.diverged();
        }
        List<double[]> starts = atRest ? List.of() : faithfulStarts(dynamics, states, gain);
        double misprediction = Transitions.of(problem.data, 2 * Math.PI, 100).error(dynamics, speed);
        // Samples in step with the cycle fall on a few points of it, so even the true field overlaps them little.
        double agreement = Math.max(score, 1 - Math.sqrt(misprediction) * 3);
        boolean testable = problem.rescalable() || !problem.survey.motions().isEmpty();
        boolean clueless =
                testable && Transitions.of(problem.data, Math.PI / 2, 200).error(dynamics, speed) > CLUELESS;
        String fault = atRest
                ? "Without noise the model comes to rest: the signal is quiet or noise-driven, or the fit lost its cycle."
                : fault(frequencyError, rmsError, agreement, starts.size(), clueless);
        Quality quality = new Quality(
                fault == null,
                fault != null ? fault : praise(frequencyError, rmsError),
                score,
                ownFrequency * speed / problem.units.time(),
                problem.survey.frequency(),
                frequencyError,
                rmsError,
                loss,
                iterations);
        Fit fit = new Fit(
                problem.model(whole, parameters, noise, speed, gain, starts.isEmpty() ? List.of(states) : starts),
                quality);
        double rescaling = timed ? Math.abs(speed - 1) + Math.abs(gain - 1) : 0;
        double distance =
                frequencyError / FREQUENCY_TOLERANCE + rmsError / RMS_TOLERANCE + 5 * (1 - agreement + rescaling);
        return new Verdict(fit, distance, atRest || clueless);
    }

    private Ratios ratios(Run run) {
        return new Ratios(frequency > 0 ? run.frequency() / frequency : 1, run.rms() / rms);
    }

    /** Whether a run under much more noise ends on the same attractor, so that an escape under this noise is rare. */
    private static boolean survives(Dynamics dynamics, double[] start, Noise noise, Run quiet) {
        double[] state = start.clone();
        Run.of(dynamics, state, CYCLES, noise.weakened(1 / STRESS).diffusion(), 0);
        Run.of(dynamics, state, START_CYCLES, noise.diffusion(), 0);
        return Math.abs(Run.of(dynamics, state, CYCLES / 4, noise.diffusion(), 1)
                                        .rms()
                                / quiet.rms()
                        - 1)
                < 3 * RMS_TOLERANCE;
    }

    private static boolean agree(Ratios still, Ratios driven) {
        return Math.abs(driven.frequency - still.frequency) <= FREQUENCY_TOLERANCE / 2 * still.frequency
                && Math.abs(driven.rms - still.rms) <= RMS_TOLERANCE * still.rms;
    }

    /** A stationary density is the same at any speed, so the data's frequency or its transitions must set that. */
    private double speed(Dynamics dynamics, Ratios still, double ownFrequency, boolean timed) {
        if (!problem.rescalable()) {
            return 1;
        }
        if (frequency > 0 && ownFrequency > 0) {
            double needed = 1 / still.frequency;
            return timed ? correction(needed, 0.003, 0.15) : needed;
        }
        return timed ? 1 : Transitions.of(problem.data, Math.PI / 2, 60).bestSpeed(dynamics, 8);
    }

    /** Sensor noise and diffusion both widen a measure, so a fitted attractor can be a little small or large. */
    private static double gain(Ratios still, Ratios driven) {
        return correction(2 / (still.rms + driven.rms), 0.02, 0.15);
    }

    /** A factor less its slack, within which the data cannot tell; 1 if it is so large that the field is just wrong. */
    private static double correction(double factor, double slack, double most) {
        double excess = Math.abs(factor - 1);
        return excess > slack && excess <= most ? factor - Math.copySign(slack, factor - 1) : 1;
    }

    /** The states from which a noise-free run has the data's RMS from the outset. */
    private List<double[]> faithfulStarts(Dynamics dynamics, double[][] states, double gain) {
        List<double[]> faithful = new ArrayList<>();
        for (double[] start : states) {
            double[] state = start.clone();
            double early = Run.of(dynamics, state, START_CYCLES, null, 0).rms();
            double late = Run.of(dynamics, state, START_CYCLES, null, 0).rms();
            if (Math.max(Math.abs(gain * early / rms - 1), Math.abs(gain * late / rms - 1)) <= 0.9 * RMS_TOLERANCE) {
                faithful.add(start);
            }
        }
        return faithful;
    }

    private @Nullable String fault(double frequencyError, double rmsError, double score, int starts, boolean clueless) {
        if (rmsError > RMS_TOLERANCE) {
            return text("The model's RMS is %.0f %% off the data's; 10 %% is allowed.", 100 * rmsError);
        }
        if (frequencyError > FREQUENCY_TOLERANCE) {
            return frequencyError == 1
                    ? "The model does not have the data's cycle."
                    : text("The model's frequency is %.1f %% off the data's; 3 %% is allowed.", 100 * frequencyError);
        }
        if (score < LEAST_OVERLAP) {
            return text("The model's runs share only %.0f %% of the data's occupation measure.", 100 * score);
        }
        if (starts < problem.starts.length / 4) {
            return "From most of the data's states the model does not keep the data's RMS.";
        }
        if (clueless) {
            return "The model has the data's shape but not its transitions, so its direction or speed is unknown.";
        }
        return null;
    }

    private String praise(double frequencyError, double rmsError) {
        String match = frequency > 0
                ? text("frequency within %.1f %% and its RMS within %.1f %%", 100 * frequencyError, 100 * rmsError)
                : text("RMS within %.1f %%", 100 * rmsError);
        return "With and without noise, the model has the data's " + match
                + (problem.survey.aliased() ? "; samples this slow would also fit a faster cycle." : ".");
    }

    private static String text(String format, Object... values) {
        return String.format(Locale.ROOT, format, values);
    }
}
