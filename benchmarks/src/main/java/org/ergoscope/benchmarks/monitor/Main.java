package org.ergoscope.benchmarks.monitor;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.Locale;
import java.util.Objects;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * Runs {@link MonitorSpeed} under JMH, and prints its table. Given the folder of another checkout whose benchmarks are
 * built, it measures that one's monitor in the same run.
 */
public final class Main {
    /** The two checkouts take turns, since a shared machine's speed moves from one minute to the next. */
    private static final int TURNS = 3;

    private Main() {}

    public static void main(String[] arguments) throws RunnerException, IOException {
        Collection<RunResult> results = run(options());
        double forest = results.stream()
                .filter(result -> signal(result).isEmpty())
                .mapToDouble(result -> result.getPrimaryResult().getScore())
                .findFirst()
                .orElseThrow();
        System.out.println("| Detector | Million samples/s | Times the forest | Bytes allocated per sample |");
        System.out.println("|---|---|---|---|");
        for (RunResult result : results) {
            double speed = result.getPrimaryResult().getScore();
            System.out.printf(
                    Locale.ROOT,
                    "| %s | %.3g | %,.0f | %.2f |%n",
                    signal(result).isEmpty() ? "Thresholded Random Cut Forest, thruster" : "Monitor, " + signal(result),
                    speed / 1e6,
                    speed / forest,
                    Objects.requireNonNull(result.getSecondaryResults().get("gc.alloc.rate.norm"))
                            .getScore());
        }
        if (arguments.length > 0) {
            compare(results, Path.of(arguments[0], "benchmarks", "target"));
        }
    }

    private static void compare(Collection<RunResult> ours, Path built) throws RunnerException, IOException {
        String theirs = built.resolve("benchmarks.jar")
                + File.pathSeparator
                + Files.readString(built.resolve("classpath")).strip();
        String own = System.getProperty("java.class.path");
        for (RunResult result : ours) {
            String signal = signal(result);
            if (!signal.isEmpty()) {
                double[] ratios = new double[TURNS];
                for (int turn = 0; turn < TURNS; turn++) {
                    ratios[turn] = speed(own, signal) / speed(theirs, signal);
                }
                Arrays.sort(ratios);
                System.out.printf(
                        Locale.ROOT,
                        "%s: %.2f times the other checkout's speed (%.2f to %.2f in %d turns).%n",
                        signal,
                        ratios[TURNS / 2],
                        ratios[0],
                        ratios[TURNS - 1],
                        TURNS);
            }
        }
    }

    private static double speed(String classPath, String signal) throws RunnerException {
        // JMH gives each fork this property as its class path.
        System.setProperty("java.class.path", classPath);
        return run(options().exclude("forest").param("signal", signal))
                .iterator()
                .next()
                .getPrimaryResult()
                .getScore();
    }

    private static Collection<RunResult> run(ChainedOptionsBuilder options) throws RunnerException {
        return new Runner(options.build()).run();
    }

    private static ChainedOptionsBuilder options() {
        return new OptionsBuilder()
                .include(MonitorSpeed.class.getName())
                .forks(1)
                .warmupIterations(4)
                .warmupTime(TimeValue.seconds(1))
                .measurementIterations(4)
                .measurementTime(TimeValue.seconds(1))
                .jvmArgsAppend("-XX:+UseSerialGC")
                .addProfiler(GCProfiler.class)
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT);
    }

    private static String signal(RunResult result) {
        return Objects.requireNonNullElse(result.getParams().getParam("signal"), "");
    }
}
