package org.ergoscope.benchmarks.monitor;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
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
        // JMH gives each fork this property as its class path.
        System.setProperty("java.class.path", theirs);
        for (RunResult other : run(options().exclude("forest"))) {
            RunResult same = ours.stream()
                    .filter(result -> signal(result).equals(signal(other)))
                    .findFirst()
                    .orElseThrow();
            System.out.printf(
                    Locale.ROOT,
                    "%s: the other checkout does %.3g million samples/s, and this one %.2f times that.%n",
                    signal(other),
                    other.getPrimaryResult().getScore() / 1e6,
                    same.getPrimaryResult().getScore()
                            / other.getPrimaryResult().getScore());
        }
        System.setProperty("java.class.path", own);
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
