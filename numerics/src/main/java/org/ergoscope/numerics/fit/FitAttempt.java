package org.ergoscope.numerics.fit;

import java.util.Arrays;
import java.util.function.Function;
import org.ergoscope.numerics.fit.FitOptions.Flux;
import org.ergoscope.numerics.internal.field.VelocityFamily;
import org.ergoscope.numerics.internal.optimise.Objective;
import org.ergoscope.numerics.internal.optimise.Optimiser;
import org.ergoscope.numerics.internal.transitions.Transitions;
import org.jspecify.annotations.Nullable;

/** One pass from the data to a validated model: initial guess, optimisation, simulation. */
final class FitAttempt {
    /** The grid's diffusion while nothing is known of the field; it only keeps the cells connected. */
    private static final double LEAST_DIFFUSION = 1e-3;
    /** Prediction errors overstate the diffusion of slow samples, and leave out what sensor noise adds to a density. */
    private static final double[] DIFFUSION_FACTORS = {0.25, 4, 16};
    /** The share of the optimiser's step that is tried when the whole step simulates badly. */
    private static final double SHORT_STEP = 0.25;

    private final FitProblem problem;
    private final FitMethod method;
    private final ModelValidator validator;
    private final Progress progress;

    FitAttempt(FitProblem problem, Progress progress) {
        this.problem = problem;
        this.progress = progress;
        method = new FitMethod(problem);
        validator = new ModelValidator(problem);
    }

    ScoredFit run(Hyperparameters hyperparameters, @Nullable WarmStart previous) {
        VelocityFamily learnt = method.family(hyperparameters);
        VelocityFamily whole = problem.complete(learnt);
        InitialGuess start =
                new Initialiser(problem, hyperparameters, previous, progress).choose(learnt, method.onGrid());
        if (!Arrays.stream(start.parameters()).allMatch(Double::isFinite)) {
            return ScoredFit.diverged();
        }
        if (!problem.options.densityStep()) {
            return validator.validate(whole, start.parameters(), timed(start), 0, 0);
        }
        if (problem.chaotic && start.informed() && problem.options.objective() == FitOptions.Objective.AUTO) {
            // A histogram of chaos is lopsided by chance, and matching it can spoil a good field's rate of switching.
            ScoredFit unrefined = validator.validate(whole, start.parameters(), true, 0, 0);
            return unrefined.good() ? unrefined : unrefined.orBetter(refined(whole, start, hyperparameters));
        }
        return refined(whole, start, hyperparameters);
    }

    /** Whether the field has about the right speed, which a random start on a density does not. */
    private boolean timed(InitialGuess start) {
        return start.informed() || !method.leavesSpeedOpen();
    }

    private ScoredFit refined(VelocityFamily whole, InitialGuess start, Hyperparameters hyperparameters) {
        double[] diffusion = diffusion(whole, start);
        Function<Objective, RegularisedObjective> regularised =
                plain -> new RegularisedObjective(problem, plain, whole, start, hyperparameters.floor());
        // Far from the answer, only the upwind density is smooth and positive enough to descend on.
        RegularisedObjective objective = regularised.apply(method.objective(whole, Flux.UPWIND, diffusion));
        Optimiser.Result result = minimise(objective, objective.origin(), start);
        if (method.flux() == Flux.THIRD_ORDER) {
            objective = regularised.apply(
                    start.informed() && problem.options.diffusion() == 0
                            ? underBestDiffusion(whole, objective.parameters(result.parameters()), diffusion)
                            : method.objective(whole, Flux.THIRD_ORDER, diffusion));
            result = minimise(objective, result.parameters(), start);
        }
        ScoredFit full = validator.validate(
                whole, objective.parameters(result.parameters()), timed(start), result.value(), result.iterations());
        if (!start.informed() || full.good()) {
            return full;
        }
        // A coarse grid biases the field, so a shorter step can simulate better.
        double[] offsets =
                Arrays.stream(result.parameters()).map(x -> SHORT_STEP * x).toArray();
        double loss = objective.evaluate(offsets, new double[offsets.length]);
        ScoredFit shorter = validator.validate(whole, objective.parameters(offsets), true, loss, result.iterations());
        return full.orBetter(shorter);
    }

    /**
     * The third-order objective, under the multiple of the estimated diffusion that suits a field best. Under a wrong
     * one, the optimiser would bend the field to mend the density's width.
     */
    private Objective underBestDiffusion(VelocityFamily whole, double[] parameters, double[] diffusion) {
        Objective best = method.objective(whole, Flux.THIRD_ORDER, diffusion);
        double[] gradient = new double[parameters.length];
        double least = best.evaluate(parameters, gradient);
        for (double factor : DIFFUSION_FACTORS) {
            double[] scaled = Arrays.stream(diffusion).map(d -> factor * d).toArray();
            Objective other = method.objective(whole, Flux.THIRD_ORDER, scaled);
            double value = other.evaluate(parameters, gradient);
            if (value < least) {
                least = value;
                best = other;
            }
        }
        return best;
    }

    private Optimiser.Result minimise(Objective objective, double[] from, InitialGuess start) {
        int iterations = method.iterations(start);
        return method.optimiser(start)
                .minimise(
                        objective,
                        from,
                        iterations,
                        (iteration, value) -> progress.report(method.stage(), iteration, iterations, value));
    }

    private double[] diffusion(VelocityFamily whole, InitialGuess start) {
        if (problem.options.diffusion() > 0) {
            return problem.givenDiffusion();
        }
        // Over a cycle, the squared error of a prediction grows to 2 D × 2π, and is half that on average.
        double error = start.informed()
                ? Transitions.of(problem.data, 2 * Math.PI, 100).error(problem.dynamics(whole, start.parameters()), 1)
                : 0;
        double[] diffusion = new double[whole.dimension()];
        Arrays.fill(
                diffusion, Double.isFinite(error) ? Math.max(LEAST_DIFFUSION, error / (2 * Math.PI)) : LEAST_DIFFUSION);
        return diffusion;
    }
}
