package org.ergoscope.numerics.fit;

import java.util.Arrays;
import org.ergoscope.numerics.internal.field.VelocityFamily;
import org.ergoscope.numerics.internal.optimise.Objective;
import org.ergoscope.numerics.internal.transitions.Estimate;
import org.ergoscope.numerics.internal.transitions.VelocitySamples;
import org.jspecify.annotations.Nullable;

/**
 * An objective as the optimiser sees it: in offsets from the start, whitened where the family is linear, and with a
 * tether to the transitions. A measure alone cannot tell a field that turns from one that stands still, so the fit
 * pays for the share by which it worsens the start's predictions, and is free wherever those say nothing.
 */
final class Search implements Objective {
    /** Doubling the prediction error costs this many times the objective's first value. */
    private static final double TETHER = 3;
    /** For a family that is not linear, the like cost of a unit mean square change of the velocity on the data. */
    private static final double VELOCITY_TETHER = 30;

    /** A start that predicts worse than this is held as if it did not, since the grid would do no better. */
    private static final double LOOSEST = 0.02;

    private static final int TETHER_STATES = 500;

    private final Objective objective;
    private final Start start;
    private final double unit;
    private final double first;
    private final @Nullable Objective change;
    private final double[] parameters;
    private final double[] work;

    Search(Problem problem, Objective objective, VelocityFamily family, Start start, double floor) {
        this.objective = objective;
        this.start = start;
        Estimate estimate = start.estimate();
        unit = estimate != null && start.informed() ? Math.sqrt(Math.min(estimate.error() + floor, LOOSEST)) : 1;
        parameters = start.parameters().clone();
        work = new double[parameters.length];
        first = start.informed() ? Math.abs(objective.evaluate(parameters, work)) : 0;
        change = estimate == null && start.informed()
                ? VelocitySamples.of(
                                problem.survey.states(TETHER_STATES),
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
        return evaluate(offsets, new double[offsets.length]) < first ? offsets : none;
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
        double value = objective.evaluate(parameters(offsets), gradient);
        Estimate estimate = start.estimate();
        if (estimate != null) {
            estimate.whitenGradient(gradient);
            for (int i = 0; i < offsets.length; i++) {
                value += first * TETHER * offsets[i] * offsets[i];
                gradient[i] = unit * gradient[i] + 2 * first * TETHER * offsets[i];
            }
        } else if (change != null) {
            value += first * VELOCITY_TETHER * change.evaluate(parameters, work);
            Arrays.setAll(gradient, i -> gradient[i] + first * VELOCITY_TETHER * work[i]);
        }
        return value;
    }
}
