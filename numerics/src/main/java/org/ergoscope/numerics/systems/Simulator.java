package org.ergoscope.numerics.systems;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;

/**
 * A run of an {@link ExampleSystem}. Drawing samples allocates nothing, and the run does not depend on how they are
 * drawn. Parameters under which the system has no attractor make it end in non-finite values. Not thread-safe.
 */
public final class Simulator {
    /** These decide what a state means, so they cannot change under one. */
    private static final Set<String> FIXED = Set.of("dimension", "i0", "offset");

    private final ExampleSystem system;
    private final double rate;
    private final Map<String, Double> parameters;
    private final double[] state;
    private final SplittableRandom random;
    private Motion motion;
    private double speed;

    Simulator(
            ExampleSystem system,
            double rate,
            Map<String, Double> parameters,
            double[] state,
            SplittableRandom random) {
        this.system = system;
        this.rate = rate;
        this.parameters = parameters;
        this.state = state;
        this.random = random;
        configure();
    }

    private void configure() {
        motion = system.motion(parameters);
        speed = parameters.getOrDefault(ExampleSystem.SPEED, 1.0);
    }

    /** In Hz. */
    public double rate() {
        return rate;
    }

    /** The coordinates' names. The first is the signal. */
    public List<String> coordinates() {
        return system.coordinates(state.length);
    }

    /** Moves on by one sample, and returns the signal. */
    public double next() {
        motion.advance(state, speed / rate, random);
        return state[0];
    }

    /** Fills the array with the signal's next samples. */
    public void fill(double[] signal) {
        for (int i = 0; i < signal.length; i++) {
            signal[i] = next();
        }
    }

    /** The next samples of every coordinate, as {@code [coordinate][sample]}. */
    public double[][] sample(int count) {
        double[][] columns = new double[state.length][count];
        for (int i = 0; i < count; i++) {
            next();
            for (int j = 0; j < state.length; j++) {
                columns[j][i] = state[j];
            }
        }
        return columns;
    }

    /** Moves on by any time, for a pause or for sampling at random. A map takes one step. */
    public void advance(double seconds) {
        if (!(seconds >= 0 && Double.isFinite(seconds))) {
            throw new IllegalArgumentException("Time must be finite and not negative");
        }
        motion.advance(state, speed * seconds, random);
    }

    /** One coordinate of the present state. */
    public double value(int coordinate) {
        return state[coordinate];
    }

    /** Goes on from another state. */
    public void moveTo(double... other) {
        System.arraycopy(checked(other), 0, state, 0, state.length);
    }

    /** Changes a parameter from the next sample on. */
    public void set(String parameter, double value) {
        system.check(parameter, value);
        if (FIXED.contains(parameter)) {
            throw new IllegalArgumentException("Parameter '" + parameter + "' can be given only at the start");
        }
        parameters.put(parameter, value);
        configure();
    }

    /**
     * The true velocity at any state, in the signal's units a second.
     *
     * @throws UnsupportedOperationException for a map
     */
    public double[] velocity(double... at) {
        double[] velocity = new double[state.length];
        motion.velocity(checked(at), velocity);
        for (int j = 0; j < velocity.length; j++) {
            velocity[j] *= speed;
        }
        return velocity;
    }

    private double[] checked(double[] other) {
        if (other.length != state.length) {
            throw new IllegalArgumentException("A state has " + state.length + " coordinates, not " + other.length);
        }
        return other;
    }
}
