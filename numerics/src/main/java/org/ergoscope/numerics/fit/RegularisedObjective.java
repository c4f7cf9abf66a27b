package org.ergoscope.numerics.fit;

import java.util.Arrays;
import org.ergoscope.numerics.internal.field.VelocityFamily;
import org.ergoscope.numerics.internal.optimise.Cancellation;
import org.ergoscope.numerics.internal.optimise.Objective;
import org.ergoscope.numerics.internal.transitions.Estimate;
import org.ergoscope.numerics.internal.transitions.VelocitySamples;
import org.jspecify.annotations.Nullable;

/**
 * The objective that the optimiser minimises, as a function of offsets from the initial guess, which are whitened for a
 * linear family. An invariant measure does not determine a field, so where the guess came from the transitions, a
 * penalty on the rise in prediction error keeps the field near it.
 */
final class RegularisedObjective implements Objective {
    /** The penalty for doubling the prediction error, in units of the objective's initial value. */
    private static final double PREDICTION_PENALTY = 3;
    /** For a nonlinear family: the penalty, in the same units, for a unit mean square change of the velocity. */
    private static final double VELOCITY_PENALTY = 30;

    /** Caps the prediction error that scales the penalty, so that a poor guess does not leave the field free. */
    private static final double MAX_REFERENCE_ERROR = 0.02;

    private static final int PENALTY_STATES = 500;

    private final Objective objective;
    private final InitialGuess start;
    private final double unit;
    private final double initialValue;
    private final @Nullable Objective change;
    private final double[] parameters;
    private final double[] work;

    RegularisedObjective(
            FitProblem problem, Objective objective, VelocityFamily family, InitialGuess start, double floor) {
        this.objective = objective;
        this.start = start;
        Estimate estimate = start.estimate();
        unit = estimate != null && start.informed()
                ? Math.sqrt(Math.min(estimate.error() + floor, MAX_REFERENCE_ERROR))
                : 1;
        parameters = start.parameters().clone();
        work = new double[parameters.length];
        initialValue = start.informed() ? Math.abs(objective.evaluate(parameters, work)) : 0;
        change = estimate == null && start.informed()
                ? VelocitySamples.of(
                                problem.prepared.states(PENALTY_STATES),
                                problem.dynamics(family, start.parameters())::velocity)
                        .misfit(family, problem.components)
                : null;
    }

    /** The offsets to begin with: none, or the previous model's if that does better. */
    double[] origin() {
        double[] none = new double[parameters.length];
        Estimate estimate = start.estimate();
        double[] warm = start.warm();
        if (estimate == null || warm == null) {
            return none;
        }
        double[] offsets =
                Arrays.stream(estimate.whiten(warm)).map(x -> x / unit).toArray();
        return evaluate(offsets, new double[offsets.length]) < initialValue ? offsets : none;
    }

    /** The parameters at these offsets, in an array that the next call overwrites. */
    double[] parameters(double[] offsets) {
        Estimate estimate = start.estimate();
        if (estimate == null) {
            Arrays.setAll(parameters, i -> start.parameters()[i] + offsets[i]);
        } else {
            Arrays.setAll(work, i -> unit * offsets[i]);
            estimate.unwhiten(work, parameters);
        }
        return parameters;
    }

    @Override
    public double evaluate(double[] offsets, double[] gradient) {
        Cancellation.check();
        double value = objective.evaluate(parameters(offsets), gradient);
        Estimate estimate = start.estimate();
        if (estimate != null) {
            estimate.whitenGradient(gradient);
            for (int i = 0; i < offsets.length; i++) {
                value += initialValue * PREDICTION_PENALTY * offsets[i] * offsets[i];
                gradient[i] = unit * gradient[i] + 2 * initialValue * PREDICTION_PENALTY * offsets[i];
            }
        } else if (change != null) {
            value += initialValue * VELOCITY_PENALTY * change.evaluate(parameters, work);
            Arrays.setAll(gradient, i -> gradient[i] + initialValue * VELOCITY_PENALTY * work[i]);
        }
        return value;
    }
}
