package org.ergoscope.numerics.internal.field;

import java.util.random.RandomGenerator;

/**
 * One member of a family as the equation {@code dz = v(z) dt + √(2D) dW}, in working coordinates. A fitted field means
 * nothing far from its data, so outside the box from {@code low} to {@code high} the velocity is that at the box's
 * nearest point plus a pull towards it. No run can therefore blow up. An instance serves one thread.
 */
public final class Dynamics {
    /** The longest Runge-Kutta step: about a sixtieth of a cycle. */
    private static final double STEP = 0.1;

    private static final double PULL = 8;
    private static final double MAX_SPEED = 200;
    /** The farthest that one step may move along an axis; fast phases take shorter steps. */
    private static final double MAX_MOVE = 0.25;

    private final VelocityFamily family;
    private final double[] parameters;
    private final double[] low;
    private final double[] high;
    private final double[] inside;
    private final double[] probe;
    private final double[] slope;
    private final double[] sum;

    public Dynamics(VelocityFamily family, double[] parameters, double[] low, double[] high) {
        this.family = family;
        this.parameters = parameters;
        this.low = low;
        this.high = high;
        inside = new double[low.length];
        probe = new double[low.length];
        slope = new double[low.length];
        sum = new double[low.length];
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

    /** Whether the state lies in the box. */
    public boolean contains(double[] state) {
        for (int j = 0; j < state.length; j++) {
            if (!(state[j] >= low[j] && state[j] <= high[j])) {
                return false;
            }
        }
        return true;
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
            for (int j = 0; j < state.length; j++) {
                state[j] += Math.sqrt(2 * diffusion[j] * h) * random.nextGaussian();
            }
            left -= h;
        }
    }

    /** Takes one classical Runge-Kutta step of at most {@code limit}, and returns its length. */
    public double step(double[] state, double limit) {
        velocity(state, slope);
        double h = Math.min(limit, STEP);
        for (int j = 0; j < state.length; j++) {
            double speed = Math.min(Math.abs(slope[j]), MAX_SPEED);
            h = speed * h > MAX_MOVE ? MAX_MOVE / speed : h;
            sum[j] = slope[j];
        }
        for (int stage = 1; stage < 4; stage++) {
            double reach = stage < 3 ? h / 2 : h;
            for (int j = 0; j < state.length; j++) {
                probe[j] = state[j] + reach * slope[j];
            }
            velocity(probe, slope);
            for (int j = 0; j < state.length; j++) {
                sum[j] += stage < 3 ? 2 * slope[j] : slope[j];
            }
        }
        for (int j = 0; j < state.length; j++) {
            state[j] += h / 6 * sum[j];
        }
        return h;
    }
}
