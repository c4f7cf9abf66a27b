package org.ergoscope.app.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.ergoscope.app.event.QuantityFormat;
import org.ergoscope.app.input.Block;
import org.ergoscope.app.input.InputException;
import org.ergoscope.app.model.FitSettings;
import org.ergoscope.app.model.ModelWording;
import org.ergoscope.app.model.file.ModelFile;
import org.ergoscope.app.model.states.RecordingExcerpt;
import org.ergoscope.app.model.states.StateSpace;
import org.ergoscope.app.plot.FitPlot;
import org.ergoscope.app.recording.Recording;
import org.ergoscope.numerics.data.Trajectory;
import org.ergoscope.numerics.fit.Fit;
import org.ergoscope.numerics.fit.Quality;
import org.ergoscope.numerics.model.VelocityModel;
import org.ergoscope.numerics.modes.Mode;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "fit",
        description = {
            "Fits a model to a recording, and judges it on the last quarter, which it has not seen.",
            "One column is delay-embedded; several (repeat --column) are state coordinates."
        },
        sortOptions = false,
        abbreviateSynopsis = true,
        modelTransformer = FitFlags.class)
final class FitCommand implements Callable<Integer> {
    private static final int SHORT = 100;

    @Spec
    @SuppressWarnings("NullAway.Init")
    private CommandSpec spec;

    @Option(names = "--output", paramLabel = "MODEL.json", description = "Where to write the model.")
    private @Nullable Path output;

    @Option(names = "--plot", paramLabel = "FILE.svg", description = "Draw the data against the model.")
    private @Nullable Path plot;

    @Mixin
    private RecordingOptions input = new RecordingOptions();

    @Mixin
    private SettingsOptions settings = new SettingsOptions();

    @Override
    public Integer call() throws IOException {
        FitSettings choices = FitSettings.of(settings.load(FitFlags.given(spec)));
        OutputFile modelFile = OutputFile.of(output, input.files);
        OutputFile plotFile = OutputFile.svg(plot, input.files);
        PrintWriter err = spec.commandLine().getErr();
        RecordingExcerpt excerpt = read(err);
        Trajectory data;
        Fit fit;
        try {
            data = StateSpace.of(excerpt.trajectory(), choices.forSkip(excerpt.skip()));
            err.printf(
                    Locale.ROOT,
                    "Fitting %,d states of dimension %d, from '%s'.%n",
                    data.size(),
                    data.dimension(),
                    String.join("', '", excerpt.names()));
            fit = choices.fitter().fit(data, null, new FitProgress(err));
        } catch (IllegalArgumentException e) {
            throw new InputException(ModelWording.sentence(e), e);
        }
        Quality quality = fit.quality();
        ModelFile model = ModelFile.of(fit, excerpt.unit());
        if (model == null && nothingToFit(data)) {
            throw new InputException(quality.reason());
        }
        printVerdict(fit);
        if (model != null) {
            printModel(model, quality);
        }
        if (modelFile != null) {
            modelFile.write(model == null ? ModelFile.verdictText(fit) : model.text());
        }
        if (model == null) {
            err.println("The fit gave no model, so there is none to run or to plot.");
        } else if (plotFile != null) {
            plotFile.write(FitPlot.svg("Model of " + input.file.getFileName(), model, data));
        }
        return 0;
    }

    /** A short or constant recording is bad input. Noise, or a fit that diverges, is a result. */
    private static boolean nothingToFit(Trajectory data) {
        return data.size() < SHORT
                || IntStream.range(0, data.dimension())
                        .anyMatch(j ->
                                IntStream.range(0, data.size()).allMatch(i -> data.value(i, j) == data.value(0, j)));
    }

    private RecordingExcerpt read(PrintWriter err) throws IOException {
        RecordingExcerpt excerpt;
        try (Recording recording = input.open(err)) {
            excerpt = new RecordingExcerpt(recording.names());
            for (Block block = recording.next(); block != null; block = recording.next()) {
                excerpt.add(block);
            }
        }
        if (excerpt.size() < excerpt.seen()) {
            err.printf(
                    Locale.ROOT,
                    "Using %,d of the recording's %,d samples, spread over all of it.%n",
                    excerpt.size(),
                    excerpt.seen());
        }
        return excerpt;
    }

    private void printVerdict(Fit fit) {
        Quality quality = fit.quality();
        PrintWriter out = spec.commandLine().getOut();
        out.println("valid: " + quality.valid());
        out.println("reason: " + quality.reason());
        if (fit.kind() != null) {
            out.println("kind: " + ModelFile.kind(fit) + " (" + ModelWording.kind(fit.kind(), fit.modes()) + ")");
        }
        for (Mode mode : fit.modes()) {
            out.println("mode: " + QuantityFormat.hertz(mode.frequency()) + ", with " + ModelWording.growth(mode));
        }
    }

    private void printModel(ModelFile model, Quality quality) {
        PrintWriter out = spec.commandLine().getOut();
        out.println("frequency: " + (quality.frequency() > 0 ? QuantityFormat.hertz(quality.frequency()) : "none")
                + (quality.dataFrequency() > 0
                        ? " (data: " + QuantityFormat.hertz(quality.dataFrequency()) + ")"
                        : ""));
        out.printf(Locale.ROOT, "RMS error: %.1f %%%n", 100 * quality.rmsError());
        out.printf(Locale.ROOT, "overlap with the data: %.2f%n", quality.score());
        out.printf(Locale.ROOT, "autocorrelation error: %.3f%n", quality.autocorrelationError());
        out.printf(
                Locale.ROOT,
                "prediction error: %.1f %% of the variance, a cycle ahead%n",
                100 * quality.predictionError());
        VelocityModel.Field field = model.dynamics().field();
        out.println("family: " + field.family() + ", with " + field.parameters().size() + " parameters");
        List<String> equations = model.dynamics().equations();
        if (!equations.isEmpty()) {
            out.println();
        }
        for (int j = 0; j < (field.oscillator() ? model.observables() : equations.size()); j++) {
            out.println("x" + (j + 1) + " = " + model.label(j));
        }
        equations.forEach(out::println);
    }
}
