package org.ergoscope.numerics.fit;

import java.util.Arrays;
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
        Objective objective = method.objective(whole, diffusion(whole, start));
        RegularisedObjective regularised =
                new RegularisedObjective(problem, objective, whole, start, hyperparameters.floor());
        int iterations = method.iterations(start);
        Optimiser.Result result = method.optimiser(start)
                .minimise(
                        regularised,
                        regularised.origin(),
                        iterations,
                        (iteration, value) -> progress.report(method.stage(), iteration, iterations, value));
        ScoredFit full = validator.validate(
                whole,
                regularised.parameters(result.parameters()),
                start.informed() || !method.leavesSpeedOpen(),
                result.value(),
                result.iterations());
        if (!start.informed() || full.good()) {
            return full;
        }
        // A grid's numerical diffusion biases the field, so a shorter step can simulate better.
        double[] offsets =
                Arrays.stream(result.parameters()).map(x -> SHORT_STEP * x).toArray();
        double loss = regularised.evaluate(offsets, new double[offsets.length]);
        ScoredFit shorter = validator.validate(whole, regularised.parameters(offsets), true, loss, result.iterations());
        return full.orBetter(shorter);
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
