package org.ergoscope.numerics.internal.flow;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ergoscope.numerics.data.Trajectory;
import org.ergoscope.numerics.internal.points.Points;

/**
 * Stretches of the data that no gap breaks, each made of {@code count} legs of {@code lag} samples. They sample the
 * invariant measure, together with where the true flow takes each point.
 *
 * @param starts the number, in the data, of each stretch's first state
 */
record Legs(Trajectory data, int[] starts, int lag, int count) {
    /** Over more than about ten cycles, a gradient through the flow costs much and says little. */
    private static final double LONGEST = 64;

    private static final int ENOUGH = 20;

    /**
     * Up to {@code most} stretches. A leg lasts one delay in delay coordinates, and otherwise about {@code duration}.
     * Where gaps leave too few such stretches, the legs are fewer, and then shorter.
     */
    static Legs of(Trajectory data, double duration, int count, int most) {
        double wanted = data.coordinates().stream()
                .mapToDouble(Trajectory.Coordinate::lag)
                .filter(delay -> delay > 0)
                .min()
                .orElse(duration);
        int lag = (int) Math.max(1, Math.min(data.size(), Math.round(wanted / data.step())));
        int legs = count;
        int[] all = starts(data, lag * legs);
        while (all.length < Math.max(ENOUGH, data.size() / 10) && lag * legs > 1) {
            if (legs > 1) {
                legs--;
            } else {
                lag /= 2;
            }
            all = starts(data, lag * legs);
        }
        if (all.length < ENOUGH) {
            throw new IllegalArgumentException("This objective needs at least " + ENOUGH
                    + " pairs of samples within ten cycles of each other; choose a density objective, such as kl");
        }
        int[] candidates = all;
        int[] chosen = Arrays.stream(Points.spread(all.length, most))
                .map(i -> candidates[i])
                .toArray();
        return new Legs(data, chosen, lag, legs);
    }

    private static int[] starts(Trajectory data, int span) {
        return IntStream.range(0, data.size())
                .filter(i -> data.joined(i, span) && data.time(i + span) - data.time(i) <= LONGEST)
                .toArray();
    }

    /** Whether the coordinates are a delay embedding. */
    static boolean delayed(Trajectory data) {
        return data.coordinates().stream().anyMatch(coordinate -> coordinate.lag() > 0);
    }

    /** The observed states, as {@code [legs travelled][stretch][coordinate]}. */
    double[][][] states() {
        double[][][] states = new double[count + 1][starts.length][];
        for (int leg = 0; leg <= count; leg++) {
            for (int s = 0; s < starts.length; s++) {
                states[leg][s] = data.state(starts[s] + leg * lag);
            }
        }
        return states;
    }

    /** The time that a stretch takes over a leg, counted from 1. */
    double duration(int stretch, int leg) {
        int end = starts[stretch] + leg * lag;
        return data.time(end) - data.time(end - lag);
    }
}
