package org.ergoscope.benchmarks.stability;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Prints the tables of docs/method/stability-method.md. */
@Command(name = "benchmarks/run stability", mixinStandardHelpOptions = true)
public final class Main implements Callable<Integer> {
    private enum Part {
        RATES,
        RISING,
        UNCHANGED,
        MEASURED,
        SPEED
    }

    @Parameters(description = "Any of rates, rising, unchanged, measured and speed. Default: all.")
    private List<Part> parts = List.of(Part.values());

    @Option(names = "--seed", description = "The first seed. Default: ${DEFAULT-VALUE}.")
    private long seed = 3_000_000;

    @Option(names = "--runs", description = "For each row, or in all for 'unchanged'. Default: ${DEFAULT-VALUE}.")
    private int runs = 100;

    @Option(names = "--recordings", description = "The folder of measured recordings.")
    private @Nullable Path recordings;

    private Main() {}

    public static void main(String[] arguments) {
        System.exit(new CommandLine(new Main())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .execute(arguments));
    }

    @Override
    public Integer call() throws IOException {
        for (Part part : parts) {
            switch (part) {
                case RATES -> GrowthRates.run(seed, runs);
                case RISING -> RisingRuns.run(seed, runs);
                case UNCHANGED -> UnchangedRuns.run(seed, runs);
                case SPEED -> TrackerSpeed.run(seed);
                case MEASURED -> {
                    if (recordings == null) {
                        System.err.println("The measured part was left out: it needs --recordings DIR.");
                    } else {
                        MeasuredRuns.run(recordings);
                    }
                }
            }
        }
        return 0;
    }
}
