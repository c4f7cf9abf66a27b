package org.ergoscope.benchmarks.monitor;

import java.util.Collection;
import java.util.Locale;
import java.util.Objects;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs {@link MonitorSpeed} under JMH, and prints its table for docs/performance.md. */
public final class Main {
    private Main() {}

    public static void main(String[] arguments) throws RunnerException {
        Collection<RunResult> results = new Runner(new OptionsBuilder()
                        .include(MonitorSpeed.class.getName())
                        .forks(1)
                        .warmupIterations(3)
                        .warmupTime(TimeValue.seconds(1))
                        .measurementIterations(5)
                        .measurementTime(TimeValue.seconds(1))
                        .jvmArgsAppend("-XX:+UseSerialGC")
                        .addProfiler(GCProfiler.class)
                        .shouldFailOnError(true)
                        .verbosity(VerboseMode.SILENT)
                        .build())
                .run();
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
    }

    private static String signal(RunResult result) {
        return Objects.requireNonNullElse(result.getParams().getParam("signal"), "");
    }
}
