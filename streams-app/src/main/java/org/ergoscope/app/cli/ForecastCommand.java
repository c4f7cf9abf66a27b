package org.ergoscope.app.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import org.ergoscope.app.input.Block;
import org.ergoscope.app.input.InputException;
import org.ergoscope.app.model.ModelWording;
import org.ergoscope.app.model.file.ModelFile;
import org.ergoscope.app.model.states.PresentState;
import org.ergoscope.app.plot.ForecastPlot;
import org.ergoscope.app.recording.Recording;
import org.ergoscope.app.recording.table.ReadOptions;
import org.ergoscope.numerics.model.Forecast;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "forecast",
        description = {
            "Evolves a distribution of initial states by a model, and prints its quantile bands as CSV.",
            "It starts round a state on the model's attractor, unless --after or --from gives one."
        },
        sortOptions = false)
final class ForecastCommand implements Callable<Integer> {
    private static final double CYCLES = 5;
    private static final double SPREAD = 0.05;

    @Spec
    @SuppressWarnings("NullAway.Init")
    private CommandSpec spec;

    @Parameters(paramLabel = "MODEL.json", description = "A model from 'fit'.")
    private Path file = Path.of("");

    @Option(names = "--after", paramLabel = "FILE", description = "Start where this recording ends.")
    private @Nullable Path after;

    @Option(names = "--column", paramLabel = "NAME", description = "The recording's columns. Default: the model's.")
    private List<String> columns = new ArrayList<>();

    @Option(names = "--rate", paramLabel = "HZ", description = "The recording's rate, where it does not give one.")
    private @Nullable Double rate;

    @Option(
            names = "--from",
            paramLabel = "X1,X2,...",
            description = "Start at this state, in the signal's units. Repeat it for a mixture of states.")
    private List<String> states = new ArrayList<>();

    @Option(
            names = "--spread",
            paramLabel = "SHARE",
            description = "The start's standard deviation, over the data's. Default: 0 with --after, else 0.05.")
    private @Nullable Double spread;

    @Option(names = "--cycles", paramLabel = "N", description = "How far to look ahead (default: 5).")
    private @Nullable Double cycles;

    @Option(names = "--horizon", paramLabel = "SECONDS", description = "The same in seconds.")
    private @Nullable Double horizon;

    @Option(names = "--steps", paramLabel = "N", description = "Rows after the first (default: ${DEFAULT-VALUE}).")
    private int steps = 250;

    @Option(
            names = "--quantiles",
            paramLabel = "LEVEL",
            split = ",",
            defaultValue = "0.05,0.25,0.5,0.75,0.95",
            description = "Default: ${DEFAULT-VALUE}.")
    private double[] levels = {};

    @Option(names = "--plot", paramLabel = "FILE.svg", description = "Draw the median and the 50 and 90 %% bands.")
    private @Nullable Path plot;

    @Override
    public Integer call() throws IOException {
        if (!Arrays.stream(levels).allMatch(level -> level > 0 && level < 1)) {
            throw new InputException("--quantiles must lie between 0 and 1, as in 0.05,0.5,0.95.");
        }
        OutputFile picture = OutputFile.svg(plot, file);
        ModelFile model = ModelFile.read(file);
        Forecast forecast;
        try {
            double width = spread != null ? spread : after == null ? SPREAD : 0;
            forecast = Forecast.of(model.dynamics(), starts(model), width, seconds(model), steps);
        } catch (IllegalArgumentException e) {
            throw new InputException(ModelWording.sentence(e), e);
        }
        model.warning().ifPresent(spec.commandLine().getErr()::println);
        if (picture != null) {
            picture.write(ForecastPlot.svg("Forecast by " + file.getFileName(), model, forecast));
        }
        print(model, forecast);
        return 0;
    }

    private double seconds(ModelFile model) {
        if (horizon != null && cycles != null) {
            throw new InputException("Give --cycles or --horizon, not both.");
        }
        return horizon != null ? horizon : (cycles == null ? CYCLES : cycles) * model.period();
    }

    private double[][] starts(ModelFile model) throws IOException {
        if (after != null && !states.isEmpty()) {
            throw new InputException("Give --after or --from, not both.");
        }
        if (after != null) {
            return new double[][] {endOf(after, model)};
        }
        if (rate != null || !columns.isEmpty()) {
            throw new InputException("--column and --rate say how to read the recording of --after, which is missing.");
        }
        if (states.isEmpty()) {
            return new double[][] {
                model.dynamics().starts().get(0).stream().mapToDouble(x -> x).toArray()
            };
        }
        return states.stream().map(state -> parse(state, model)).toArray(double[][]::new);
    }

    private static double[] parse(String state, ModelFile model) {
        String advice = "--from is '%s', but must be a number for each of %s, with commas between them."
                .formatted(state, String.join(", ", model.columns()));
        try {
            double[] values = Arrays.stream(state.split(",", -1))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            if (values.length != model.dynamics().dimension()
                    || !Arrays.stream(values).allMatch(Double::isFinite)) {
                throw new InputException(advice);
            }
            return values;
        } catch (NumberFormatException e) {
            throw new InputException(advice, e);
        }
    }

    private double[] endOf(Path path, ModelFile model) throws IOException {
        List<String> observables = model.columns().subList(0, model.observables());
        if (!columns.isEmpty() && columns.size() != observables.size()) {
            throw new InputException(
                    "The model needs one --column for each of " + String.join(", ", observables) + ".");
        }
        ReadOptions options = ReadOptions.of(columns.isEmpty() ? observables : columns, rate);
        PrintWriter err = spec.commandLine().getErr();
        PresentState present = new PresentState(model);
        try (Recording recording = Recording.open(path, options, err::println, RecordingOptions.progress(err))) {
            for (Block block = recording.next(); block != null; block = recording.next()) {
                present.add(block);
            }
        }
        return present.state();
    }

    /** A delay coordinate's bands only repeat its observable's, so they are left out. */
    private void print(ModelFile model, Forecast forecast) throws IOException {
        List<String> names = new ArrayList<>();
        for (String observable : model.columns().subList(0, model.observables())) {
            for (double level : levels) {
                names.add(observable + "_p"
                        + BigDecimal.valueOf(level).movePointRight(2).toPlainString());
            }
        }
        double[] row = new double[names.size()];
        CsvOutput.print(spec.commandLine().getOut(), names, steps + 1L, step -> forecast.time((int) step), step -> {
            Arrays.setAll(row, at -> forecast.quantile((int) step, at / levels.length, levels[at % levels.length]));
            return row;
        });
    }
}
