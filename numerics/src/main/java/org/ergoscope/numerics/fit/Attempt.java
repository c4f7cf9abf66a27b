package org.ergoscope.numerics.fit;

import java.util.Arrays;
import org.ergoscope.numerics.fit.Judge.Verdict;
import org.ergoscope.numerics.internal.field.VelocityFamily;
import org.ergoscope.numerics.internal.optimise.Objective;
import org.ergoscope.numerics.internal.optimise.Optimiser;
import org.ergoscope.numerics.internal.transitions.Transitions;
import org.jspecify.annotations.Nullable;

/** One pass from the data to a judged model: start, optimise, simulate. */
final class Attempt {
    /** A fault below this leaves nothing worth another try. */
    static final double GOOD = 1.5;

    /** The grid's diffusion while nothing is known of the field; it only keeps the cells connected. */
    private static final double LEAST_DIFFUSION = 1e-3;
    /** The share of the optimiser's step that is tried when the whole step simulates badly. */
    private static final double RETREAT = 0.25;

    private final Problem problem;
    private final Choices choices;
    private final Judge judge;

    private final Progress progress;

    Attempt(Problem problem, Progress progress) {
        this.problem = problem;

        this.progress = progress;
        choices = new Choices(problem);
        judge = new Judge(problem);
    }

    Verdict follow(Recipe recipe, @Nullable Previous previous) {
        VelocityFamily learnt = choices.family(recipe);
        VelocityFamily whole = problem.complete(learnt);
        Start start = new Starter(problem, recipe, previous, progress).choose(learnt, choices.onGrid());
        if (!Arrays.stream(start.parameters()).allMatch(Double::isFinite)) {
            return Verdict.diverged();
        }
        Objective objective = choices.objective(whole, diffusion(whole, start));
        Search search = new Search(problem, objective, whole, start, recipe.floor());
        int iterations = choices.iterations(start);
        Optimiser.Result result = choices.optimiser(start)
                .minimise(
                        search,
                        search.origin(),
                        iterations,
                        (iteration, value) -> progress.report(choices.stage(), iteration, iterations, value));
        Verdict verdict = judge.judge(
                whole,
                search.parameters(result.parameters()),
                start.informed() || !choices.timeless(),
                result.value(),
                result.iterations());
        if (!start.informed() || isGood(verdict)) {
            return verdict;
        }
        // A grid's numerical diffusion biases the field, so a shorter step can simulate better.
        double[] offsets =
                Arrays.stream(result.parameters()).map(x -> RETREAT * x).toArray();
        double loss = search.evaluate(offsets, new double[offsets.length]);
        Verdict shorter = judge.judge(whole, search.parameters(offsets), true, loss, result.iterations());
        return better(verdict, shorter);
    }

    private double[] diffusion(VelocityFamily whole, Start start) {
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

    static boolean isGood(Verdict verdict) {
        return verdict.fit().quality().valid() && verdict.fault() < GOOD;
    }

    /** A valid fit beats any other; of equals, the first. */
    static Verdict better(Verdict first, Verdict second) {
        boolean valid = first.fit().quality().valid();
        if (valid != second.fit().quality().valid()) {
            return valid ? first : second;
        }
        return second.fault() < first.fault() ? second : first;
    }
}
