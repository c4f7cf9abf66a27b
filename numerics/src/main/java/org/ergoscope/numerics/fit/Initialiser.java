package org.ergoscope.numerics.fit;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ergoscope.numerics.internal.field.Dynamics;
import org.ergoscope.numerics.internal.field.FaceFamily;
import org.ergoscope.numerics.internal.field.LinearFamily;
import org.ergoscope.numerics.internal.field.PolynomialFamily;
import org.ergoscope.numerics.internal.field.VelocityFamily;
import org.ergoscope.numerics.internal.optimise.Lbfgs;
import org.ergoscope.numerics.internal.transitions.Estimate;
import org.ergoscope.numerics.internal.transitions.Prior;
import org.ergoscope.numerics.internal.transitions.Regression;
import org.ergoscope.numerics.internal.transitions.Shooting;
import org.ergoscope.numerics.internal.transitions.Transitions;
import org.ergoscope.numerics.internal.transitions.VelocitySamples;
import org.jspecify.annotations.Nullable;

/** Finds the optimiser's initial guess: by regression and shooting on the transitions, or at random. */
final class Initialiser {
    private static final int RUNS = 200;
    /** A chaotic attractor is a sheet and not a curve, so it takes more runs to cover. */
    private static final int CHAOS_RUNS = 600;
    /** For slow samples: the weight of the estimated velocities, in e-folds of the prediction error. */
    private static final double SLOW_VELOCITY_WEIGHT = 10;
    /** Runs times parameters: a small family can afford more runs. */
    private static final int RUN_BUDGET = 20_000;

    private static final int SHOOTING_ITERATIONS = 8;
    private static final int COPY_ITERATIONS = 300;
    private static final int MAX_PILOT_DIMENSION = 4;

    private final FitProblem problem;
    private final Hyperparameters hyperparameters;
    private final @Nullable WarmStart previous;
    private final Progress progress;

    Initialiser(FitProblem problem, Hyperparameters hyperparameters, @Nullable WarmStart previous, Progress progress) {
        this.problem = problem;
        this.hyperparameters = hyperparameters;
        this.previous = previous;
        this.progress = progress;
    }

    /** A density on a grid has no gradient towards rotation, so with {@code onGrid} a random guess rotates. */
    InitialGuess choose(VelocityFamily family, boolean onGrid) {
        if (problem.options.start() == FitOptions.Start.RANDOM
                || problem.prepared.motions().isEmpty()) {
            return uninformed(family, onGrid);
        }
        if (family instanceof LinearFamily linear) {
            double[] warm = previous == null
                    ? null
                    : regress(linear, previous::velocity).parameters();
            Estimate estimate = fromTransitions(linear, warm);
            return new InitialGuess(estimate.parameters(), estimate, true, warm);
        }
        int dimension = problem.data.dimension();
        if (dimension > MAX_PILOT_DIMENSION && !(family instanceof FaceFamily)) {
            return new InitialGuess(descend(family, problem.prepared.motions().get(0)), null, true, null);
        }
        // A polynomial is quick to fit to the transitions; the other family then copies it.
        PolynomialFamily pilot = new PolynomialFamily(dimension, problem.components, hyperparameters.degree());
        Dynamics field = problem.dynamics(
                problem.complete(pilot), fromTransitions(pilot, null).parameters());
        return new InitialGuess(
                family instanceof FaceFamily faces
                        ? faces.sample(field::velocity)
                        : descend(family, VelocitySamples.of(surroundings(), field::velocity)),
                null,
                true,
                null);
    }

    private InitialGuess uninformed(VelocityFamily family, boolean onGrid) {
        UnaryOperator<double[]> field = previous != null ? previous::velocity : randomSpiral();
        if (family instanceof LinearFamily linear) {
            Estimate estimate = regress(linear, field);
            return new InitialGuess(estimate.parameters(), estimate, false, null);
        }
        double[] parameters = family instanceof FaceFamily faces
                ? faces.sample(field)
                : onGrid ? descend(family, VelocitySamples.of(surroundings(), field)) : initial(family);
        return new InitialGuess(parameters, null, false, null);
    }

    /** A linear field that turns at random and draws in, so that its density stays on the grid. */
    private UnaryOperator<double[]> randomSpiral() {
        int dimension = problem.data.dimension();
        SplittableRandom random = new SplittableRandom(problem.options.seed());
        double[][] turn = new double[dimension][dimension];
        for (int i = 0; i < dimension; i++) {
            for (int j = 0; j < i; j++) {
                turn[i][j] = (random.nextBoolean() ? 1 : -1) * random.nextDouble(0.5, 1) / Math.sqrt(dimension - 1);
                turn[j][i] = -turn[i][j];
            }
            turn[i][i] = -0.1;
        }
        return state -> Arrays.stream(turn)
                .mapToDouble(row -> IntStream.range(0, dimension)
                        .mapToDouble(j -> row[j] * state[j])
                        .sum())
                .toArray();
    }

    /** Fits each alias's velocities, and keeps the first unless another predicts 3 % better. */
    private Estimate fromTransitions(LinearFamily family, double @Nullable [] warm) {
        Estimate best = fromMotion(family, problem.prepared.motions().get(0), warm);
        for (VelocitySamples motion :
                problem.prepared.motions().stream().skip(1).toList()) {
            Estimate estimate = fromMotion(family, motion, null);
            best = estimate.error() < 0.97 * best.error() ? estimate : best;
        }
        return best;
    }

    private Estimate fromMotion(LinearFamily family, VelocitySamples motion, double @Nullable [] warm) {
        Regression velocities = new Regression(family, problem.components, motion);
        Regression pull = new Regression(family, problem.components, motion.pulledBack(problem.options.seed()));
        if (problem.data.step() > Math.PI / 2) {
            // Steps this long say little of the speed along the way, which the motion has from the occupation measure.
            pull.include(velocities, SLOW_VELOCITY_WEIGHT / hyperparameters.strength());
        }
        Prior prior = new Prior(pull, hyperparameters.strength(), hyperparameters.floor());
        Estimate estimate = prior.regress(velocities);
        VelocityFamily whole = problem.complete(family);
        int runs =
                Math.max(problem.chaotic ? CHAOS_RUNS : RUNS, Math.min(5 * RUNS, RUN_BUDGET / whole.parameterCount()));
        Transitions near = Transitions.of(problem.data, Math.PI / 2, runs);
        // Slow samples get several steps too, or a cycle that hardly attracts would pass for the true one.
        Transitions far =
                Transitions.of(problem.data, Math.max(hyperparameters.horizon(), 4 * problem.data.step()), runs);
        if (!Shooting.affordable(whole) || far.runs().length < RUNS / 10) {
            return estimate;
        }
        Shooting shooting = new Shooting(whole, parameters -> problem.dynamics(whole, parameters), prior);
        double[] parameters = estimate.parameters();
        double error = far.error(problem.dynamics(whole, parameters), 1);
        progress.report("following the transitions", 1, 2, error);
        if (warm != null && far.error(problem.dynamics(whole, warm), 1) < error) {
            parameters = warm;
        } else if (near.runs().length >= RUNS / 10) {
            parameters = shooting.refine(parameters, near, SHOOTING_ITERATIONS).parameters();
        }
        estimate = shooting.refine(parameters, far, SHOOTING_ITERATIONS);
        progress.report("following the transitions", 2, 2, estimate.error());
        return estimate;
    }

    /** States on the data and beside it. */
    private double[][] surroundings() {
        double[][] states = problem.prepared.states(1000);
        double[][] beside = VelocitySamples.of(states, state -> new double[state.length])
                .pulledBack(problem.options.seed())
                .states();
        return Stream.concat(
                        Arrays.stream(states),
                        IntStream.range(0, beside.length / 4).mapToObj(i -> beside[4 * i]))
                .toArray(double[][]::new);
    }

    private Estimate regress(LinearFamily family, UnaryOperator<double[]> field) {
        Regression copy = new Regression(family, problem.components, VelocitySamples.of(surroundings(), field));
        return copy.solve(copy, 0);
    }

    private double[] initial(VelocityFamily family) {
        double[] stored = previous == null ? null : previous.parametersFor(family);
        return stored != null ? stored : family.initialParameters(problem.options.seed());
    }

    private double[] descend(VelocityFamily family, VelocitySamples samples) {
        return new Lbfgs()
                .minimise(
                        samples.misfit(family, problem.components),
                        initial(family),
                        COPY_ITERATIONS,
                        (iteration, value) -> progress.report("regressing", iteration, COPY_ITERATIONS, value))
                .parameters();
    }
}
