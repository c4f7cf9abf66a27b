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
        boolean timed = start.informed() || !method.leavesSpeedOpen();
        if (!problem.options.densityStep()) {
            return validator.validate(whole, start.parameters(), timed, 0, 0);
        }
        double[] diffusion = diffusion(whole, start);
        Function<Flux, RegularisedObjective> objectives = flux -> new RegularisedObjective(
                problem, method.objective(whole, flux, diffusion), whole, start, hyperparameters.floor());
        RegularisedObjective objective = objectives.apply(method.flux());
        double[] from = objective.origin();
        if (!start.informed() && method.flux() != Flux.UPWIND) {
            // Far from the answer, only the upwind density is smooth and positive enough to descend on.
            from = minimise(objectives.apply(Flux.UPWIND), from, start).parameters();
        }
        Optimiser.Result result = minimise(objective, from, start);
        ScoredFit full = validator.validate(
                whole, objective.parameters(result.parameters()), timed, result.value(), result.iterations());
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
