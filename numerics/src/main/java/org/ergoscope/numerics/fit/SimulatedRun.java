package org.ergoscope.numerics.fit;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.ergoscope.numerics.embedding.Cycle;
import org.ergoscope.numerics.internal.field.Dynamics;
import org.ergoscope.numerics.internal.optimise.Cancellation;
import org.jspecify.annotations.Nullable;

/** A simulated trajectory in working coordinates, as {@code columns[coordinate][sample]}. */
record SimulatedRun(double[][] columns) {
    /** The cycles of a run whose statistics are compared with the data's. */
    static final int LONG = 400;
    /** The cycles in which a transient dies away. */
    static final int SHORT = 20;

    /** The time between samples: about thirty to a cycle, and in step with none. */
    static final double STEP = 0.2;

    /** Runs for a number of cycles from a state, and leaves that at the end. */
    static SimulatedRun of(Dynamics dynamics, double[] state, int cycles, double @Nullable [] diffusion, long seed) {
        Cancellation.check();
        SplittableRandom random = new SplittableRandom(seed);
        double[][] columns = new double[state.length][(int) (cycles * 2 * Math.PI / STEP)];
        for (int i = 0; i < columns[0].length; i++) {
            if (diffusion == null) {
                dynamics.advance(state, STEP);
            } else {
                dynamics.advance(state, STEP, diffusion, random);
            }
            for (int j = 0; j < state.length; j++) {
                columns[j][i] = state[j];
            }
        }
        return new SimulatedRun(columns);
    }

    /** Of the first coordinate, in cycles for each unit of time; 0 if there is no cycle. */
    double frequency() {
        Cycle cycle = Cycle.of(columns[0]);
        return cycle.cyclic() ? 1 / (cycle.period() * STEP) : 0;
    }

    /** Of the first coordinate, about its mean. */
    double rms() {
        return deviation(columns[0]);
    }

    static double deviation(double[] values) {
        double mean = Arrays.stream(values).average().orElseThrow();
        return Math.sqrt(Arrays.stream(values)
                .map(x -> (x - mean) * (x - mean))
                .average()
                .orElseThrow());
    }
}
