package org.ergoscope.numerics.internal.field;

import java.util.random.RandomGenerator;

/**
 * One member of a family as the equation {@code dz = v(z) dt + √(2D) dW}, in working coordinates. A fitted field means
 * nothing far from its data, so outside the box from {@code low} to {@code high} the velocity is that at the box's
 * nearest point plus a pull towards it. No run can therefore blow up. A run that noise has stranded out there
 * restarts from the nearest state on the data, as the leak of a stationary density does. An instance serves one thread.
 */
public final class Dynamics {
    /** The longest Runge-Kutta step: about a sixtieth of a cycle. */
    private static final double STEP = 0.1;

    private static final double PULL = 8;
    private static final double STRANDED_SPEED = 0.2;
    private static final double MAX_SPEED = 200;
    /** The farthest that one step may move along an axis; fast phases take shorter steps. */
    private static final double MAX_MOVE = 0.25;
    /** Stiff places take shorter steps too, so that a run does not depend on the rate at which it is sampled. */
    private static final double MAX_BEND = 3e-3;

    private static final double SHORTEST_STEP = 0.01;

    private final VelocityFamily family;
    private final double[] parameters;
    private final double[] low;
    private final double[] high;
    private final double[][] refuges;
    private final double[] inside;
    private final double[] probe;
    private final double[] slope;
    private final double[] first;
    private final double[] middle;

    /** The refuges are states on the data; without any, no run restarts. */
    public Dynamics(VelocityFamily family, double[] parameters, double[] low, double[] high, double[]... refuges) {
        this.refuges = refuges;
        this.family = family;
        this.parameters = parameters;
        this.low = low;
        this.high = high;
        inside = new double[low.length];
        probe = new double[low.length];
        slope = new double[low.length];
        first = new double[low.length];
        middle = new double[low.length];
    }

    private void velocity(double[] state, double[] velocity) {
        for (int j = 0; j < state.length; j++) {
            inside[j] = clamp(state[j], low[j], high[j]);
        }
        family.value(parameters, inside, velocity);
        for (int j = 0; j < state.length; j++) {
            velocity[j] = clamp(velocity[j], -MAX_SPEED, MAX_SPEED) + PULL * (inside[j] - state[j]);
        }
    }

    /** The velocity at a state, in a new array. */
    public double[] velocity(double[] state) {
        double[] velocity = new double[state.length];
        velocity(state, velocity);
        return velocity;
    }

    /** Adds the derivatives of one component of the velocity by the parameters and by the state. */
    public void differentiate(double[] state, int component, double[] byParameters, double[] byState) {
        for (int j = 0; j < state.length; j++) {
            inside[j] = clamp(state[j], low[j], high[j]);
            probe[j] = j == component ? 1 : 0;
            slope[j] = 0;
        }
        family.pullBack(parameters, inside, probe, byParameters, slope);
        for (int j = 0; j < state.length; j++) {
            byState[j] += inside[j] == state[j] ? slope[j] : -PULL * probe[j];
        }
    }

    private static double clamp(double value, double least, double most) {
        return value < least ? least : value > most ? most : value;
    }

    /** Moves {@code state} on without noise. */
    public void advance(double[] state, double duration) {
        for (double left = duration; left > 0; ) {
            left -= step(state, left);
        }
    }

    /** Moves {@code state} on, with a kick of variance {@code 2 D h} along each axis after each step {@code h}. */
    public void advance(double[] state, double duration, double[] diffusion, RandomGenerator random) {
        for (double left = duration; left > 0; ) {
            double h = step(state, left);
            if (stranded(state)) {
                restart(state);
            }
            for (int j = 0; j < state.length; j++) {
                state[j] += Math.sqrt(2 * diffusion[j] * h) * random.nextGaussian();
            }
            left -= h;
        }
    }

    /** Whether the step just taken was slow, and ended outside the box. */
    private boolean stranded(double[] state) {
        boolean outside = false;
        for (int j = 0; j < state.length; j++) {
            if (Math.abs(first[j]) > STRANDED_SPEED) {
                return false;
            }
            outside |= state[j] < low[j] || state[j] > high[j];
        }
        return outside;
    }

    private void restart(double[] state) {
        double[] nearest = state;
        double least = Double.POSITIVE_INFINITY;
        for (double[] refuge : refuges) {
            double distance = 0;
            for (int j = 0; j < state.length; j++) {
                distance += (state[j] - refuge[j]) * (state[j] - refuge[j]);
            }
            if (distance < least) {
                least = distance;
                nearest = refuge;
            }
        }
        System.arraycopy(nearest, 0, state, 0, state.length);
    }

    /** Takes one classical Runge-Kutta step of at most {@code limit}, and returns its length. */
    public double step(double[] state, double limit) {
        velocity(state, first);
        double h = Math.min(limit, STEP);
        for (double component : first) {
            double speed = Math.min(Math.abs(component), MAX_SPEED);
            h = speed * h > MAX_MOVE ? MAX_MOVE / speed : h;
        }
        for (double bend = tryStep(state, h); bend > MAX_BEND && h > SHORTEST_STEP; bend = tryStep(state, h)) {
            h = Math.max(SHORTEST_STEP, 0.8 * h * Math.cbrt(MAX_BEND / bend));
        }
        for (int j = 0; j < state.length; j++) {
            state[j] += h / 6 * (first[j] + 2 * middle[j] + slope[j]);
        }
        return h;
    }

    /** Evaluates the last three stages, and returns {@code h |k₁ - k₂ - k₃ + k₄|}, which grows as {@code h³}. */
    private double tryStep(double[] state, double h) {
        stage(state, h / 2, first, middle);
        stage(state, h / 2, middle, slope);
        for (int j = 0; j < state.length; j++) {
            middle[j] += slope[j];
        }
        stage(state, h, slope, slope);
        double bend = 0;
        for (int j = 0; j < state.length; j++) {
            double change = h * Math.abs(first[j] - middle[j] + slope[j]);
            bend = change > bend ? change : bend;
        }
        return bend;
    }

    private void stage(double[] state, double reach, double[] along, double[] velocity) {
        for (int j = 0; j < state.length; j++) {
            probe[j] = state[j] + reach * along[j];
        }
        velocity(probe, velocity);
    }
}
