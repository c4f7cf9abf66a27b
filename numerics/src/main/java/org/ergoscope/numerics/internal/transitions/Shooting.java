package org.ergoscope.numerics.internal.transitions;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.ergoscope.numerics.internal.field.Dynamics;
import org.ergoscope.numerics.internal.field.VelocityFamily;
import org.ergoscope.numerics.internal.optimise.Cancellation;

/**
 * Refines a field by Levenberg-Marquardt on its predictions of the observed transitions. Unlike a regression on differences,
 * this holds at any sample rate, and errors that add up over a cycle count as they will in a simulation.
 */
public final class Shooting {
    /** Past this squared error a run's derivatives mislead more than they help. */
    private static final double ASTRAY = 4;

    private static final int TRIES = 6;
    private static final double LEAST_GAIN = 0.02;

    private final Function<double[], Dynamics> dynamics;
    private final Prior prior;
    /** The derivatives, by the parameters, of the predicted state and of the velocity. */
    private final double[][] sensitivity;

    private final double[][] next;
    private final double[][] forcing;
    private final double[][] jacobian;

    private final double[] middle;

    public Shooting(VelocityFamily family, Function<double[], Dynamics> dynamics, Prior prior) {
        this.dynamics = dynamics;
        this.prior = prior;
        int dimension = family.dimension();
        sensitivity = new double[dimension][family.parameterCount()];
        next = new double[dimension][family.parameterCount()];
        forcing = new double[dimension][family.parameterCount()];
        jacobian = new double[dimension][dimension];
        middle = new double[dimension];
    }

    /** Whether the dense derivatives of a family are small enough to carry along the runs. */
    public static boolean affordable(VelocityFamily family) {
        return family.parameterCount() <= 400
                && family.dimension() * family.dimension() * family.parameterCount() <= 10_000;
    }

    public Estimate refine(double[] start, Transitions transitions, int iterations) {
        double[] parameters = start;
        double error = transitions.error(dynamics.apply(parameters), 1);
        double damping = 0;
        for (int iteration = 1; ; iteration++) {
            Quadratic model = linearise(parameters, transitions);
            prior.pull().addTo(model, prior.weight(error));
            double[] factor = model.factor();
            double before = prior.merit(error, parameters);
            for (int tries = 0; tries < TRIES; tries++) {
                prior.pull().addDamping(model, damping, parameters);
                double[] trial = model.minimum(damping == 0 ? factor : model.factor());
                double trialError = transitions.error(dynamics.apply(trial), 1);
                if (prior.merit(trialError, trial) < before) {
                    parameters = trial;
                    error = trialError;
                    damping /= 10;
                    break;
                }
                damping = Math.max(8 * damping, 3 * error);
            }
            if (iteration == iterations || !(prior.merit(error, parameters) < before - LEAST_GAIN)) {
                return new Estimate(parameters, List.of(factor), error);
            }
        }
    }

    /** The prediction error as a quadratic in the parameters, near the given ones. */
    private Quadratic linearise(double[] parameters, Transitions transitions) {
        Quadratic sum = new Quadratic(parameters.length);
        Dynamics field = dynamics.apply(parameters);
        double share = 1.0 / (transitions.size() * middle.length);
        for (int[] run : transitions.runs()) {
            Cancellation.check();
            double[] state = transitions.data().state(run[0]);
            Arrays.stream(sensitivity).forEach(row -> Arrays.fill(row, 0));
            for (int k = 1; k < run.length; k++) {
                advance(field, state, transitions.interval(run, k));
                double error = transitions.squaredError(state, run[k]);
                if (!(error < ASTRAY)) {
                    break;
                }
                double weight = share * Transitions.influence(error);
                for (int j = 0; j < state.length; j++) {
                    double target = transitions.data().value(run[k], j) - state[j];
                    for (int i = 0; i < parameters.length; i++) {
                        target += sensitivity[j][i] * parameters[i];
                    }
                    sum.add(sensitivity[j], target, weight);
                }
            }
        }
        return sum;
    }

    /**
     * Moves the state on, and {@code S' = J S + F} with it by the midpoint rule. The derivative only steers the search,
     * whose steps are judged by the true error, so second order is enough.
     */
    private void advance(Dynamics field, double[] state, double duration) {
        for (double left = duration; left > 0; ) {
            System.arraycopy(state, 0, middle, 0, state.length);
            double h = field.step(state, left);
            left -= h;
            Arrays.setAll(middle, j -> (middle[j] + state[j]) / 2);
            for (int j = 0; j < state.length; j++) {
                Arrays.fill(forcing[j], 0);
                Arrays.fill(jacobian[j], 0);
                field.differentiate(middle, j, forcing[j], jacobian[j]);
            }
            for (int j = 0; j < state.length; j++) {
                System.arraycopy(sensitivity[j], 0, next[j], 0, next[j].length);
                addSlope(next[j], j, h / 2, sensitivity);
            }
            for (int j = 0; j < state.length; j++) {
                addSlope(sensitivity[j], j, h, next);
            }
        }
    }

    private void addSlope(double[] row, int axis, double h, double[][] at) {
        addMultiple(row, h, forcing[axis]);
        for (int m = 0; m < at.length; m++) {
            addMultiple(row, h * jacobian[axis][m], at[m]);
        }
    }

    private static void addMultiple(double[] sum, double factor, double[] term) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += factor * term[i];
        }
    }
}
