package org.ergoscope.benchmarks.detection;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import org.ergoscope.numerics.systems.Simulator;

/**
 * A change of one system.
 *
 * @param parameters what is set at the change
 * @param distortion what is done to the samples after it
 * @param sameMoments whether those are then given the mean and RMS of the samples before
 * @param deadline in cycles
 */
record Change(
        String title,
        Subject subject,
        Map<String, Double> parameters,
        UnaryOperator<double[]> distortion,
        boolean sameMoments,
        int deadline) {
    static final int WATCHED_CYCLES = 1000;

    static final List<Change> ON_THE_THRUSTER = List.of(
            set("Breathing-mode onset", Subject.QUIET_THRUSTER, Map.of("a", 0.14), 100),
            set("Frequency +5 %", Subject.THRUSTER, Map.of("speed", 1.05), 100),
            new Change(
                    "New shape, same mean, RMS and frequency",
                    Subject.THRUSTER,
                    Map.of("a", 0.16, "speed", 19.6 / 17.4),
                    UnaryOperator.identity(),
                    true,
                    100),
            new Change("Time reversed", Subject.THRUSTER, Map.of(), Change::reversed, false, 100),
            set("Frequency +2 %", Subject.THRUSTER, Map.of("speed", 1.02), WATCHED_CYCLES));

    static final List<Change> ELSEWHERE = List.of(
            set("a from 0.10 to 0.12", Subject.QUIET_THRUSTER, Map.of("a", 0.12), WATCHED_CYCLES),
            set("c from 2 to 3", Subject.VAN_DER_POL, Map.of("c", 3.0), WATCHED_CYCLES),
            set("Noise three times as strong", Subject.VAN_DER_POL, Map.of("diffusion", 0.18), WATCHED_CYCLES),
            set("c from 5.7 to 4.5", Subject.ROSSLER, Map.of("c", 4.5), WATCHED_CYCLES),
            new Change("Time reversed", Subject.ROSSLER, Map.of(), Change::reversed, false, WATCHED_CYCLES),
            set("ρ from 28 to 35", Subject.LORENZ, Map.of("rho", 35.0), WATCHED_CYCLES),
            new Change("Time reversed", Subject.LORENZ, Map.of(), Change::reversed, false, WATCHED_CYCLES),
            set("RMS +50 %", Subject.COLOURED_NOISE, Map.of("diffusion", 225.0), WATCHED_CYCLES),
            set("Three times as fast, same RMS", Subject.COLOURED_NOISE, Map.of("speed", 3.0), WATCHED_CYCLES));

    private static Change set(String title, Subject subject, Map<String, Double> parameters, int deadline) {
        return new Change(title, subject, parameters, UnaryOperator.identity(), false, deadline);
    }

    /** The change comes at a random sample, 600 to 1,200 cycles after the start. */
    Trial trial(long seed) {
        Simulator simulator = subject.start(seed);
        double[] before = new double[new SplittableRandom(seed).nextInt(600 * subject.cycle, 1200 * subject.cycle)];
        simulator.fill(before);
        parameters.forEach(simulator::set);
        double[] after = new double[WATCHED_CYCLES * subject.cycle];
        simulator.fill(after);
        double[] changed = distortion.apply(after);
        double[] samples = DoubleStream.concat(
                        Arrays.stream(before), Arrays.stream(sameMoments ? withMomentsOf(before, changed) : changed))
                .toArray();
        return new Trial(samples, subject.cycle, 0, before.length);
    }

    static double[] withMomentsOf(double[] before, double[] after) {
        double gain = RmsLimit.rms(before, 0, before.length) / RmsLimit.rms(after, 0, after.length);
        double shift = mean(before) - gain * mean(after);
        return Arrays.stream(after).map(x -> shift + gain * x).toArray();
    }

    private static double mean(double[] samples) {
        return Arrays.stream(samples).average().orElseThrow();
    }

    static double[] reversed(double[] samples) {
        double[] reversed = new double[samples.length];
        Arrays.setAll(reversed, i -> samples[samples.length - 1 - i]);
        return reversed;
    }
}
