package org.ergoscope.numerics.internal.transitions;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.ergoscope.numerics.data.Trajectory;
import org.ergoscope.numerics.internal.field.VelocityFamily;
import org.ergoscope.numerics.internal.optimise.Cancellation;
import org.ergoscope.numerics.internal.optimise.Objective;
import org.ergoscope.numerics.signal.Quantiles;

/** Velocities at states, in working coordinates: what a regression fits. */
public record VelocitySamples(double[][] states, double[][] velocities) {
    private static final int MOST = 4000;
    /** Differences span about this time: long enough to outgrow sensor noise, short enough to follow a spike. */
    private static final double SPAN = 0.15;

    private static final double LONGEST_CHORD = 1;
    private static final double PULL = 1;
    private static final double[] OFFSETS = {0.1, 0.2, 0.4};

    /** Up to {@code most} of the items, spread evenly but never in step with a cycle. */
    public static int[] spread(IntStream items, int most) {
        int[] all = items.toArray();
        int picks = Math.min(most, all.length);
        return IntStream.range(0, picks)
                .map(i -> all[Quantiles.pick(i, picks, all.length)])
                .toArray();
    }

    /** By fourth-order differences where the timing is even, and else along the short chords. There may be none. */
    public static VelocitySamples differentiate(Trajectory data) {
        int k = (int) Math.max(1, Math.round(SPAN / data.step()));
        int[] starts = spread(IntStream.range(0, data.size()).filter(i -> data.joined(i, 4 * k)), MOST);
        if (!data.evenlyTimed() || starts.length < Math.min(MOST, data.size()) / 4) {
            return chords(data);
        }
        double[][] states = new double[starts.length][];
        double[][] velocities = new double[starts.length][data.dimension()];
        for (int s = 0; s < starts.length; s++) {
            int i = starts[s] + 2 * k;
            states[s] = data.state(i);
            Arrays.setAll(velocities[s], j -> {
                double near = data.value(i + k, j) - data.value(i - k, j);
                double far = data.value(i + 2 * k, j) - data.value(i - 2 * k, j);
                return (8 * near - far) / (12 * k * data.step());
            });
        }
        return new VelocitySamples(states, velocities);
    }

    private static VelocitySamples chords(Trajectory data) {
        List<double[]> states = new ArrayList<>();
        List<double[]> velocities = new ArrayList<>();
        IntStream close = IntStream.range(0, data.size())
                .filter(i -> data.joined(i, 1) && data.time(i + 1) - data.time(i) <= LONGEST_CHORD);
        for (int from : spread(close, MOST)) {
            int to = from + 1;
            while (data.joined(to, 1) && data.time(to + 1) - data.time(from) <= 2 * SPAN) {
                to++;
            }
            double time = data.time(to) - data.time(from);
            double[] middle = data.state(from);
            double[] velocity = data.state(to);
            for (int j = 0; j < middle.length; j++) {
                velocity[j] = (velocity[j] - middle[j]) / time;
                middle[j] += velocity[j] * time / 2;
            }
            if (time >= SPAN / 4) {
                states.add(middle);
                velocities.add(velocity);
            }
        }
        return new VelocitySamples(states.toArray(double[][]::new), velocities.toArray(double[][]::new));
    }

    /** A field's values at the states. */
    public static VelocitySamples of(double[][] states, UnaryOperator<double[]> field) {
        return new VelocitySamples(states, Arrays.stream(states).map(field).toArray(double[][]::new));
    }

    /** The samples from {@code from} up to, but not including, {@code to}. */
    public VelocitySamples range(int from, int to) {
        return new VelocitySamples(Arrays.copyOfRange(states, from, to), Arrays.copyOfRange(velocities, from, to));
    }

    public int size() {
        return states.length;
    }

    /**
     * A guess at the field beside the data, of which a thin attractor says nothing: states pushed off it at random keep
     * their velocity, and are pulled back across it.
     */
    public VelocitySamples pulledBack(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[][] moved = new double[MOST][];
        double[][] pulled = new double[MOST][];
        for (int s = 0; s < MOST; s++) {
            int source = s * size() / MOST;
            double[] velocity = velocities[source];
            double[] offset = new double[velocity.length];
            double along = 0;
            double speed = Double.MIN_NORMAL;
            for (int j = 0; j < offset.length; j++) {
                offset[j] = OFFSETS[s % OFFSETS.length] * random.nextGaussian();
                along += offset[j] * velocity[j];
                speed += velocity[j] * velocity[j];
            }
            moved[s] = states[source].clone();
            pulled[s] = velocity.clone();
            for (int j = 0; j < offset.length; j++) {
                double across = offset[j] - along / speed * velocity[j];
                moved[s][j] += across;
                pulled[s][j] -= PULL * across;
            }
        }
        return new VelocitySamples(moved, pulled);
    }

    /** The mean squared difference between these velocities and a family's, over the given components. */
    public Objective misfit(VelocityFamily family, int[] components) {
        double[] velocity = new double[family.dimension()];
        double[] cotangent = new double[family.dimension()];
        double weight = 1.0 / (size() * components.length);
        return (parameters, gradient) -> {
            Cancellation.check();
            Arrays.fill(gradient, 0);
            double sum = 0;
            for (int s = 0; s < states.length; s++) {
                family.value(parameters, states[s], velocity);
                for (int j : components) {
                    double difference = velocity[j] - velocities[s][j];
                    sum += weight * difference * difference;
                    cotangent[j] = 2 * weight * difference;
                }
                family.pullBack(parameters, states[s], cotangent, gradient, null);
            }
            return sum;
        };
    }
}
