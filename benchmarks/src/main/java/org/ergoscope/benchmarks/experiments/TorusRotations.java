package org.ergoscope.benchmarks.experiments;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ergoscope.numerics.data.Trajectory;
import org.ergoscope.numerics.measure.EnergyDistance;
import org.ergoscope.numerics.systems.ExampleSystem;

/** Four rotations of the torus share the uniform measure; the delay measures of {@code x + y} tell them apart. */
final class TorusRotations implements Experiment {
    /** Each angle is the fractional part of the square root of one of these. */
    private static final int[][] PRIMES = {{2, 3}, {5, 7}, {11, 13}, {17, 19}};

    private static final int SAMPLES = 200_000;
    private static final int DELAYS = 5;
    /** Two rotations are told apart when they are this many times as far apart as two runs of one ever are. */
    private static final double CLEARLY = 10;

    @Override
    public String name() {
        return "torus";
    }

    @Override
    public List<Row> run(Trial trial) throws IOException {
        // Run r is of rotation r / 2.
        List<double[][]> runs = IntStream.range(0, 2 * PRIMES.length)
                .mapToObj(run -> ExampleSystem.TORUS_ROTATION
                        .start(
                                100 * trial.seed() + run,
                                1,
                                Map.of("alpha", angle(run / 2, 0), "beta", angle(run / 2, 1)))
                        .sample(SAMPLES))
                .toList();
        Comparison states = Comparison.of(run -> Trajectory.sampled(1, runs.get(run)));
        Comparison delays = Comparison.of(
                run -> Trajectory.sampled(1, observable(runs.get(run))).embed(1, DELAYS));
        trial.draw(
                "Torus rotations: state measures above, delay measures below",
                IntStream.range(0, 2 * PRIMES.length)
                        .mapToObj(i -> chart(i % PRIMES.length, runs.get(i % PRIMES.length * 2), i >= PRIMES.length))
                        .toArray(Chart[]::new));
        return List.of(
                Row.of("Pairs of six told apart by state measures", states.toldApart())
                        .published("none, in a picture")
                        .atMost(0),
                Row.of("Pairs of six told apart by delay measures", delays.toldApart())
                        .published("all, in a picture")
                        .atLeast(6),
                Row.of("Farthest pair of state measures, over two runs of one rotation", states.ratios()[5]),
                Row.of("Nearest pair of delay measures, likewise", delays.ratios()[0]));
    }

    private static double angle(int rotation, int axis) {
        return Math.sqrt(PRIMES[rotation][axis]) % 1;
    }

    private static double[] observable(double[][] run) {
        return IntStream.range(0, SAMPLES)
                .mapToDouble(i -> run[0][i] + run[1][i])
                .toArray();
    }

    private static Chart chart(int rotation, double[][] run, boolean delayed) {
        String title = String.format(Locale.ROOT, "α = %.3f, β = %.3f", angle(rotation, 0), angle(rotation, 1));
        double[] signal = Arrays.copyOf(observable(run), 500);
        return delayed
                ? new Chart(title, "x + y", "x + y, one step later")
                        .dots("", signal, Arrays.copyOfRange(signal, 1, signal.length))
                : new Chart(title, "x", "y").dots("", Arrays.copyOf(run[0], signal.length), run[1]);
    }

    /** @param ratios the pairs' energy distances, rising, over the largest between two runs of one rotation */
    private record Comparison(double[] ratios) {
        static Comparison of(IntFunction<Trajectory> run) {
            double same = 0;
            List<Double> different = new ArrayList<>();
            for (int a = 0; a < PRIMES.length; a++) {
                same = Math.max(same, EnergyDistance.between(run.apply(2 * a), run.apply(2 * a + 1)));
                for (int b = 0; b < a; b++) {
                    different.add(EnergyDistance.between(run.apply(2 * a), run.apply(2 * b)));
                }
            }
            double unit = same;
            return new Comparison(
                    different.stream().mapToDouble(d -> d / unit).sorted().toArray());
        }

        double toldApart() {
            return (double)
                    Arrays.stream(ratios).filter(ratio -> ratio > CLEARLY).count();
        }
    }
}
