package org.ergoscope.benchmarks.experiments;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Reruns the experiments, prints their table and draws their figures. */
@Command(name = "benchmarks/run experiments", description = "Reruns the paper's experiments.")
public final class Main implements Callable<Integer> {
    private static final List<Experiment> ALL = List.of(
            new VanDerPol(VanDerPol.Variant.SLOW),
            new VanDerPol(VanDerPol.Variant.FAST),
            new VanDerPol(VanDerPol.Variant.RANDOM),
            new VanDerPol(VanDerPol.Variant.PAPER),
            new LorenzDensity(),
            new ThrusterForecast(),
            new SolverSpeed(),
            new CatMap(),
            new Lorenz96(),
            new LorenzDelayMeasure(),
            new TorusRotations(),
            new DelayCoordinates(),
            new Chaos(),
            new DensityStep());

    @Parameters(paramLabel = "NAME", description = "The experiments to run. Default: all.")
    private List<String> names = new ArrayList<>();

    @Option(names = "--seeds", description = "How many seeds. Default: 5.")
    private int seeds = 5;

    @Option(names = "--first-seed", description = "Default: 1.")
    private long firstSeed = 1;

    @Option(names = "--threads", description = "How many seeds run at once. Default: one for each processor.")
    private int threads = Runtime.getRuntime().availableProcessors();

    @Option(
            names = "--recordings",
            defaultValue = "${sys:recordings}",
            description = "The folder of measured recordings. Default: the system property 'recordings'.")
    private @Nullable Path recordings;

    @Option(
            names = "--write",
            description = "Update the table in docs/method/experiments.md and the figures beside it.")
    private boolean write;

    @Option(names = "--help", usageHelp = true, description = "Show this text.")
    boolean help;

    public static void main(String[] arguments) {
        System.exit(new CommandLine(new Main()).execute(arguments));
    }

    @Override
    public Integer call() throws IOException, InterruptedException, ExecutionException {
        List<String> known = ALL.stream().map(Experiment::name).toList();
        if (!known.containsAll(names) || seeds < 1 || threads < 1) {
            System.err.println("Give at least one seed and one thread, and names among: " + String.join(", ", known));
            return 2;
        }
        Path root = Path.of(System.getProperty("repository", "."));
        Path figures = Files.createDirectories(root.resolve(write ? "docs/method/experiments" : "target/experiments"));
        Table.HEADER.forEach(System.out::println);
        for (Experiment experiment : ALL) {
            if (names.isEmpty() || names.contains(experiment.name())) {
                List<String> lines = Table.lines(experiment.name(), trials(experiment, figures));
                lines.forEach(System.out::println);
                if (write) {
                    Table.update(root.resolve("docs/method/experiments.md"), known, experiment.name(), lines);
                }
            }
        }
        System.err.println("The figures are in " + figures + ".");
        return 0;
    }

    private List<List<Row>> trials(Experiment experiment, Path figures)
            throws InterruptedException, ExecutionException {
        List<Callable<List<Row>>> tasks = new ArrayList<>();
        for (int i = 0; i < seeds; i++) {
            Path figure = i == 0 ? figures.resolve(experiment.name() + ".svg") : null;
            Trial trial = new Trial(firstSeed + i, recordings, figure);
            tasks.add(() -> experiment.run(trial));
        }
        ExecutorService pool = Executors.newFixedThreadPool(experiment.exclusive() ? 1 : threads);
        try {
            List<List<Row>> trials = new ArrayList<>();
            for (Future<List<Row>> rows : pool.invokeAll(tasks)) {
                trials.add(rows.get());
            }
            return trials;
        } finally {
            pool.shutdown();
        }
    }
}
