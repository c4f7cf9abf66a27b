package org.ergoscope.numerics.internal.flow;

import java.util.Arrays;
import org.ergoscope.numerics.internal.field.VelocityFamily;
import org.ergoscope.numerics.internal.optimise.Objective;

/**
 * Turns a loss on where a field takes the starts of some {@link Legs} into an objective. The flow is by classical
 * Runge-Kutta steps, and the gradient is exactly that of those steps, by running them backwards.
 *
 * <p>Far outside the data the field is taken at the nearest point of a box, so that no start can blow up.
 */
final class FlowMap implements Objective {
    /** A function of the predicted states, which are laid out as {@link Legs#states}. */
    @FunctionalInterface
    interface Loss {
        /** Adds the derivative by each state to {@code cotangents}, which start at 0. */
        double evaluate(double[][][] states, double[][][] cotangents);
    }

    /** About a thirtieth of a cycle, at which the phase errs by 1e-5. */
    private static final double STEP = 0.2;

    private static final double MARGIN = 2;
    /** How far along the last slope each stage looks, and its weight in the step. */
    private static final double[] REACH = {0, 0.5, 0.5, 1};

    private static final double[] WEIGHT = {1.0 / 6, 1.0 / 3, 1.0 / 3, 1.0 / 6};

    private final VelocityFamily family;
    private final Legs legs;
    private final Loss loss;
    private final double bound;
    private final double[][][] states;
    private final double[][][] cotangents;
    /** For each leg of each stretch, the points at which the field was evaluated, one after another. */
    private final double[][][] tape;

    private final double[] point;
    private final double[] slope;
    private final double[] sum;
    private final double[] pulled;

    FlowMap(VelocityFamily family, Legs legs, Loss loss) {
        this.family = family;
        this.legs = legs;
        this.loss = loss;
        int dimension = family.dimension();
        int stretches = legs.starts().length;
        bound = MARGIN
                + Arrays.stream(legs.data().states()).map(Math::abs).max().orElseThrow();
        states = legs.states();
        cotangents = new double[legs.count() + 1][stretches][dimension];
        tape = new double[legs.count() + 1][stretches][];
        for (int leg = 1; leg <= legs.count(); leg++) {
            for (int s = 0; s < stretches; s++) {
                tape[leg][s] = new double[steps(s, leg) * REACH.length * dimension];
            }
        }
        point = new double[dimension];
        slope = new double[dimension];
        sum = new double[dimension];
        pulled = new double[dimension];
    }

    private int steps(int stretch, int leg) {
        return (int) Math.max(1, Math.round(legs.duration(stretch, leg) / STEP));
    }

    @Override
    public double evaluate(double[] parameters, double[] gradient) {
        for (int leg = 1; leg <= legs.count(); leg++) {
            for (int s = 0; s < states[leg].length; s++) {
                System.arraycopy(states[leg - 1][s], 0, states[leg][s], 0, point.length);
                Arrays.fill(cotangents[leg][s], 0);
                forward(parameters, states[leg][s], legs.duration(s, leg) / steps(s, leg), tape[leg][s]);
            }
        }
        double value = loss.evaluate(states, cotangents);
        Arrays.fill(gradient, 0);
        for (int leg = legs.count(); leg >= 1; leg--) {
            for (int s = 0; s < states[leg].length; s++) {
                double[] cotangent = cotangents[leg][s];
                backward(parameters, cotangent, legs.duration(s, leg) / steps(s, leg), tape[leg][s], gradient);
                for (int j = 0; j < cotangent.length && leg > 1; j++) {
                    cotangents[leg - 1][s][j] += cotangent[j];
                }
            }
        }
        return value;
    }

    private void forward(double[] parameters, double[] state, double h, double[] points) {
        for (int at = 0; at < points.length; ) {
            Arrays.fill(sum, 0);
            Arrays.fill(slope, 0);
            for (int stage = 0; stage < REACH.length; stage++, at += point.length) {
                for (int j = 0; j < point.length; j++) {
                    double x = state[j] + h * REACH[stage] * slope[j];
                    point[j] = x < -bound ? -bound : x > bound ? bound : x;
                    points[at + j] = point[j];
                }
                family.value(parameters, point, slope);
                for (int j = 0; j < point.length; j++) {
                    sum[j] += WEIGHT[stage] * slope[j];
                }
            }
            for (int j = 0; j < point.length; j++) {
                state[j] += h * sum[j];
            }
        }
    }

    /** Carries {@code cotangent} from a leg's end to its start, and adds the parameters' share to the gradient. */
    private void backward(double[] parameters, double[] cotangent, double h, double[] points, double[] gradient) {
        for (int at = points.length; at > 0; ) {
            Arrays.fill(sum, 0);
            Arrays.fill(pulled, 0);
            double laterReach = 0;
            for (int stage = REACH.length - 1; stage >= 0; stage--) {
                at -= point.length;
                for (int j = 0; j < point.length; j++) {
                    point[j] = points[at + j];
                    slope[j] = h * (WEIGHT[stage] * cotangent[j] + laterReach * pulled[j]);
                    pulled[j] = 0;
                }
                family.pullBack(parameters, point, slope, gradient, pulled);
                for (int j = 0; j < point.length; j++) {
                    pulled[j] = Math.abs(point[j]) < bound ? pulled[j] : 0;
                    sum[j] += pulled[j];
                }
                laterReach = REACH[stage];
            }
            for (int j = 0; j < point.length; j++) {
                cotangent[j] += sum[j];
            }
        }
    }
}
