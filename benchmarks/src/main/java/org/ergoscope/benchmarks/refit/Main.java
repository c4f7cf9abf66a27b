package org.ergoscope.benchmarks.refit;

import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ergoscope.numerics.data.Trajectory;
import org.ergoscope.numerics.embedding.Cycle;
import org.ergoscope.numerics.fit.Fit;
import org.ergoscope.numerics.fit.FitOptions;
import org.ergoscope.numerics.fit.Fitter;
import org.ergoscope.numerics.fit.Progress;
import org.ergoscope.numerics.fit.Quality;
import org.ergoscope.numerics.model.VelocityModel;
import org.ergoscope.numerics.systems.ExampleSystem;
import org.ergoscope.numerics.systems.Simulator;
import org.jspecify.annotations.Nullable;

/** Times the default 3-D refit, with its check by simulation, on excerpts of the demo thruster. */
public final class Main {
    /** About 400 cycles, as in a live refit. */
    private static final int SAMPLES = 22_000;

    private static final int SEEDS = 5;

    private Main() {}

    private record Refit(Fit fit, double seconds) {}

    public static void main(String[] arguments) {
        System.out.println("| Thruster | Valid | Cold, s | Warm, s | Slowest, s | Frequency error, % | RMS error, % |");
        System.out.println("|---|---|---|---|---|---|---|");
        for (double a : new double[] {0.14, 0.15, 0.16, 0.10}) {
            Refit[] refits = new Refit[2 * SEEDS];
            for (int seed = 0; seed < SEEDS; seed++) {
                Simulator thruster = ExampleSystem.THRUSTER.start(seed, ExampleSystem.THRUSTER.rate(), Map.of("a", a));
                refits[seed] = refit(thruster, null);
                refits[SEEDS + seed] = refit(thruster, refits[seed].fit().model());
            }
            Quality[] valid = Arrays.stream(refits)
                    .map(refit -> refit.fit().quality())
                    .filter(Quality::valid)
                    .toArray(Quality[]::new);
            System.out.printf(
                    Locale.ROOT,
                    "| a = %.2f | %d of %d | %.2f | %.2f | %.2f | %s | %s |%n",
                    a,
                    valid.length,
                    refits.length,
                    median(refits, 0),
                    median(refits, SEEDS),
                    Arrays.stream(refits).mapToDouble(Refit::seconds).max().orElseThrow(),
                    worst(valid, Quality::frequencyError),
                    worst(valid, Quality::rmsError));
        }
    }

    private static Refit refit(Simulator thruster, @Nullable VelocityModel previous) {
        double[] current = new double[SAMPLES];
        thruster.fill(current);
        long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
        Trajectory data = Trajectory.sampled(thruster.rate(), current)
                .embed(Cycle.of(current).delay(), 3);
        Fit fit = new Fitter(FitOptions.defaults()).fit(data, previous, Progress.NONE);
        return new Refit(fit, (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start) / 1e9);
    }

    private static double median(Refit[] refits, int from) {
        return IntStream.range(from, from + SEEDS)
                .mapToDouble(i -> refits[i].seconds())
                .sorted()
                .toArray()[SEEDS / 2];
    }

    private static String worst(Quality[] qualities, ToDoubleFunction<Quality> error) {
        OptionalDouble most = Arrays.stream(qualities).mapToDouble(error).max();
        return most.isPresent() ? String.format(Locale.ROOT, "%.1f", 100 * most.getAsDouble()) : "";
    }
}
