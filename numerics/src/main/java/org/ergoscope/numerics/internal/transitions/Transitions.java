package org.ergoscope.numerics.internal.transitions;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ergoscope.numerics.data.Trajectory;
import org.ergoscope.numerics.internal.field.Dynamics;
import org.ergoscope.numerics.internal.optimise.Cancellation;

/**
 * Short runs of the data, from which a field's predictions are judged.
 *
 * @param runs each a start, then a few later states that no gap parts from it, as their numbers in the data
 */
public record Transitions(Trajectory data, int[][] runs) {
    private static final int TARGETS = 6;
    /** Beyond this squared error a prediction counts as lost, and its pull on a fit fades. */
    private static final double LOST = 0.25;
    /** Over more cycles than this, a prediction costs much and tells nothing. */
    private static final double LONGEST = 200;

    /** Up to {@code most} runs that last about {@code horizon}; where samples lie farther apart, single steps. */
    public static Transitions of(Trajectory data, double horizon, int most) {
        double reach = Math.min(LONGEST, Math.max(horizon, data.step()) * 1.001);
        IntStream starts = IntStream.range(0, data.size())
                .filter(i -> data.joined(i, 1) && data.time(i + 1) - data.time(i) <= reach);
        int[][] runs = Arrays.stream(VelocitySamples.spread(starts, most))
                .mapToObj(start -> run(data, start, reach))
                .toArray(int[][]::new);
        return new Transitions(data, runs);
    }

    private static int[] run(Trajectory data, int start, double reach) {
        int steps = 1;
        while (data.joined(start, steps + 1) && data.time(start + steps + 1) - data.time(start) <= reach) {
            steps++;
        }
        int[] run = new int[Math.min(TARGETS, steps) + 1];
        for (int k = 0; k < run.length; k++) {
            run[k] = start + (int) ((long) k * steps / (run.length - 1));
        }
        return run;
    }

    /** The number of predictions. */
    public int size() {
        return Arrays.stream(runs).mapToInt(run -> run.length - 1).sum();
    }

    /** The time from one state of a run to the {@code k}-th. */
    double interval(int[] run, int k) {
        return data.time(run[k]) - data.time(run[k - 1]);
    }

    /** The mean over the axes of a prediction's squared error. */
    double squaredError(double[] predicted, int target) {
        double sum = 0;
        for (int j = 0; j < predicted.length; j++) {
            double difference = predicted[j] - data.value(target, j);
            sum += difference * difference;
        }
        return sum / predicted.length;
    }

    /** The derivative of the Cauchy loss by the squared error. */
    static double influence(double squaredError) {
        return 1 / (1 + squaredError / LOST);
    }

    /**
     * The mean Cauchy loss of the predictions, when time passes {@code speed} times as fast in the field. It is the
     * mean squared error while that is small, and about 0.45 for predictions that know nothing.
     */
    public double error(Dynamics dynamics, double speed) {
        Cancellation.check();
        double sum = 0;
        for (int[] run : runs) {
            double[] state = data.state(run[0]);
            for (int k = 1; k < run.length; k++) {
                dynamics.advance(state, speed * interval(run, k));
                sum += LOST * Math.log1p(squaredError(state, run[k]) / LOST);
            }
        }
        return runs.length == 0 ? Double.POSITIVE_INFINITY : sum / size();
    }

    /** The speed, within a factor of {@code range} of 1, that predicts best; of near equals, the slowest. */
    public double bestSpeed(Dynamics dynamics, double range) {
        double best = 1;
        double least = Double.POSITIVE_INFINITY;
        for (double speed = 1 / range; speed < range; speed *= 1.04) {
            double error = error(dynamics, speed);
            if (error < (speed < 1.1 * best ? 1 : 0.8) * least) {
                least = error;
                best = speed;
            }
        }
        return best;
    }
}
