package org.ergoscope.benchmarks.detection;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Prints the tables of docs/method/detection.md. */
@Command(name = "benchmarks/run detection", mixinStandardHelpOptions = true)
public final class Main implements Callable<Integer> {
    private enum Part {
        UNCHANGED,
        DEADLINES,
        WANDER,
        STEPS,
        STORIES,
        PEERS,
        CONTRIBUTIONS,
        MEASURED
    }

    @Parameters(
            description =
                    "Any of unchanged, deadlines, wander, steps, stories, peers (which includes unchanged), contributions and measured. Default: all.")
    private List<Part> parts = List.of(Part.values());

    @Option(names = "--seed", description = "The first seed. Default: ${DEFAULT-VALUE}.")
    private long seed = 4_000_000;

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
        Simulated simulated = new Simulated(seed);
        if (parts.contains(Part.DEADLINES)) {
            simulated.deadlines();
        }
        if (parts.contains(Part.UNCHANGED) || parts.contains(Part.PEERS)) {
            simulated.unchanged(parts.contains(Part.PEERS));
        }
        Wandering wandering = new Wandering(seed);
        if (parts.contains(Part.PEERS)) {
            simulated.peers();
            wandering.peers();
        }
        if (parts.contains(Part.WANDER)) {
            wandering.unchanged();
        }
        if (parts.contains(Part.STEPS)) {
            wandering.steps();
        }
        if (parts.contains(Part.STORIES)) {
            new Stories(seed).run();
        }
        if (parts.contains(Part.CONTRIBUTIONS)) {
            new Contributions(seed).run();
        }
        if (parts.contains(Part.MEASURED)) {
            if (recordings == null) {
                System.err.println("The measured part was left out: it needs --recordings DIR.");
            } else {
                new Measured(recordings).run();
            }
        }
        return 0;
    }
}
