package org.ergoscope.app.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.ergoscope.app.input.Block;
import org.ergoscope.app.input.InputException;
import org.ergoscope.app.model.Excerpt;
import org.ergoscope.app.model.FitSettings;
import org.ergoscope.app.model.ModelFile;
import org.ergoscope.app.model.StateSpace;
import org.ergoscope.app.model.Wording;
import org.ergoscope.app.plot.FitPlot;
import org.ergoscope.app.recording.Recording;
import org.ergoscope.numerics.data.Trajectory;
import org.ergoscope.numerics.fit.Fit;
import org.ergoscope.numerics.fit.Fitter;
import org.ergoscope.numerics.fit.Quality;
import org.ergoscope.numerics.model.VelocityModel;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "fit",
        description = {
            "Fits one velocity model to a recording, and checks it by simulation.",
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
        OutputFile modelFile = OutputFile.of(output, input.file);
        OutputFile plotFile = OutputFile.svg(plot, input.file);
        PrintWriter err = spec.commandLine().getErr();
        Excerpt excerpt = read(err);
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
            fit = new Fitter(choices.options()).fit(data, null, new FitProgress(err));
        } catch (IllegalArgumentException e) {
            throw new InputException(Wording.sentence(e), e);
        }
        Quality quality = fit.quality();
        VelocityModel dynamics = fit.model();
        if (dynamics == null && nothingToFit(data)) {
            throw new InputException(quality.reason());
        }
        ModelFile model = dynamics == null ? null : ModelFile.of(dynamics, quality, excerpt.unit());
        printVerdict(quality);
        if (model != null) {
            printModel(model, quality);
        }
        if (modelFile != null) {
            modelFile.write(model == null ? ModelFile.verdictText(quality) : model.text());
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

    private Excerpt read(PrintWriter err) throws IOException {
        Excerpt excerpt;
        try (Recording recording = input.open(err)) {
            excerpt = new Excerpt(recording.names());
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

    private void printVerdict(Quality quality) {
        PrintWriter out = spec.commandLine().getOut();
        out.println("valid: " + quality.valid());
        out.println("reason: " + quality.reason());
    }

    private void printModel(ModelFile model, Quality quality) {
        PrintWriter out = spec.commandLine().getOut();
        out.println("frequency: " + (quality.frequency() > 0 ? Wording.hertz(quality.frequency()) : "none")
                + (quality.dataFrequency() > 0 ? " (data: " + Wording.hertz(quality.dataFrequency()) + ")" : ""));
        out.printf(Locale.ROOT, "RMS error: %.1f %%%n", 100 * quality.rmsError());
        out.printf(Locale.ROOT, "overlap with the data: %.2f%n", quality.score());
        VelocityModel.Field field = model.dynamics().field();
        out.println("family: " + field.family() + ", with " + field.parameters().size() + " parameters");
        List<String> equations = model.dynamics().equations();
        if (!equations.isEmpty()) {
            out.println();
        }
        for (int j = 0; j < equations.size(); j++) {
            out.println("x" + (j + 1) + " = " + model.label(j));
        }
        equations.forEach(out::println);
    }
}
