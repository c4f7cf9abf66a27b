package org.ergoscope.app.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.ergoscope.app.input.InputException;
import org.ergoscope.app.model.ModelWording;
import org.ergoscope.app.model.file.ModelFile;
import org.ergoscope.numerics.model.Simulation;
import org.ergoscope.numerics.systems.ExampleSystem;
import org.ergoscope.numerics.systems.Simulator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "simulate",
        description =
                "Runs an example system or a fitted model, and prints CSV: time in seconds, then each coordinate.",
        sortOptions = false,
        modelTransformer = SystemNames.Help.class)
final class SimulateCommand implements Callable<Integer> {
    @Spec
    @SuppressWarnings("NullAway.Init")
    private CommandSpec spec;

    @Parameters(paramLabel = "SYSTEM", arity = "0..1", description = "One of the systems below.")
    private @Nullable String system;

    @Option(names = "--model", paramLabel = "MODEL.json", description = "A model from 'fit', instead of a system.")
    private @Nullable Path model;

    @Option(names = "--samples", paramLabel = "N", description = "How many rows (default: ${DEFAULT-VALUE}).")
    private long samples = 10_000;

    @Option(
            names = "--rate",
            paramLabel = "HZ",
            description = "Default: the system's own, or that of the model's data.")
    private @Nullable Double rate;

    @Option(names = "--seed", paramLabel = "N", description = "Decides the start and the noise (default: 0).")
    private long seed;

    @Option(names = "--no-noise", description = "Follow the velocity field alone.")
    private boolean noiseless;

    @Option(names = "--param", paramLabel = "NAME=VALUE", description = "A parameter of the system. Repeatable.")
    private Map<String, Double> parameters = new LinkedHashMap<>();

    @Override
    public Integer call() throws IOException {
        if (samples < 1) {
            throw new InputException("--samples must be at least 1, not " + samples + ".");
        }
        if (rate != null && !(rate > 0 && Double.isFinite(rate))) {
            throw new InputException("--rate must be a positive number of Hz, not " + rate + ".");
        }
        try {
            if (system != null && model == null) {
                run(SystemNames.find(system));
            } else if (model != null && system == null) {
                run(ModelFile.read(model));
            } else {
                throw new InputException("Give either --model MODEL.json or a system: " + SystemNames.all() + ".");
            }
        } catch (IllegalArgumentException e) {
            throw new InputException(ModelWording.sentence(e), e);
        }
        return 0;
    }

    private void run(ExampleSystem example) throws IOException {
        if (noiseless) {
            parameters.put(ExampleSystem.DIFFUSION, 0.0);
        }
        Simulator simulator = example.start(seed, rate == null ? example.rate() : rate, parameters);
        double[] state = new double[simulator.coordinates().size()];
        print(simulator.coordinates(), simulator.rate(), () -> {
            simulator.next();
            Arrays.setAll(state, simulator::value);
            return state;
        });
    }

    private void run(ModelFile file) throws IOException {
        if (!parameters.isEmpty()) {
            throw new InputException("--param is for the example systems; a fitted model has no named parameters.");
        }
        double hertz = rate == null ? file.dynamics().rate() : rate;
        Simulation simulation = file.dynamics().simulation(hertz, seed, !noiseless);
        file.warning().ifPresent(spec.commandLine().getErr()::println);
        print(file.columns(), hertz, simulation::next);
    }

    private void print(List<String> names, double hertz, Supplier<double[]> states) throws IOException {
        CsvOutput.print(spec.commandLine().getOut(), names, samples, row -> row / hertz, row -> {
            double[] state = states.get();
            for (double value : state) {
                if (!Double.isFinite(value)) {
                    throw new InputException(
                            "The run diverged by sample " + (row + 1) + ": these parameters give it no attractor.");
                }
            }
            return state;
        });
    }
}
