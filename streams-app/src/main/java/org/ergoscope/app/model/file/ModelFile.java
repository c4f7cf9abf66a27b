package org.ergoscope.app.model.file;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.ergoscope.app.event.ModeReport;
import org.ergoscope.app.event.QuantityFormat;
import org.ergoscope.numerics.fit.Fit;
import org.ergoscope.numerics.fit.Quality;
import org.ergoscope.numerics.model.VelocityModel;
import org.ergoscope.numerics.model.VelocityModel.Axis;
import org.jspecify.annotations.Nullable;

/**
 * A model with its verdict: what {@code fit} writes, and a model event carries.
 *
 * @param kind such as {@code limit_cycle}; null unless the model is valid, and in the files of earlier releases
 * @param frequency the model's, in Hz, or 0 when it does not oscillate
 * @param unit of the signal, where all its observables have the same
 */
public record ModelFile(
        boolean valid,
        String reason,
        @Nullable String kind,
        double frequency,
        List<ModeReport> modes,
        @Nullable String unit,
        Map<String, Double> quality,
        VelocityModel dynamics) {

    /** Null if the fit gave no model. */
    public static @Nullable ModelFile of(Fit fit, @Nullable String unit) {
        Quality quality = fit.quality();
        return fit.model() == null
                ? null
                : new ModelFile(
                        quality.valid(),
                        quality.reason(),
                        kind(fit),
                        quality.frequency(),
                        modes(fit),
                        unit,
                        figures(quality),
                        fit.model());
    }

    public static @Nullable String kind(Fit fit) {
        return fit.kind() == null ? null : fit.kind().name().toLowerCase(Locale.ROOT);
    }

    public static List<ModeReport> modes(Fit fit) {
        return fit.modes().stream().map(ModeReport::of).toList();
    }

    /** Reads a model file, or a model event that was saved to a file. */
    public static ModelFile read(Path file) throws IOException {
        return ModelJson.read(file);
    }

    public static Map<String, Double> figures(Quality quality) {
        Map<String, Double> figures = new LinkedHashMap<>();
        figures.put("score", quality.score());
        figures.put("data_frequency", quality.dataFrequency());
        figures.put("frequency_error", quality.frequencyError());
        figures.put("rms_error", quality.rmsError());
        figures.put("autocorrelation_error", quality.autocorrelationError());
        figures.put("prediction_error", quality.predictionError());
        figures.put("counted_cycles", Math.rint(quality.countedCycles()));
        figures.put("loss", quality.loss());
        figures.put("iterations", (double) quality.iterations());
        return figures;
    }

    /** What the file holds, and a model event carries. */
    public JsonNode json() {
        return ModelJson.tree(this);
    }

    /** The file's contents. */
    public String text() throws IOException {
        return ModelJson.text(json());
    }

    /** The contents of the file for a fit that gave no model: the verdict alone, which {@link #read} refuses. */
    public static String verdictText(Fit fit) throws IOException {
        return ModelJson.text(ModelJson.verdict(fit.quality().reason(), modes(fit)));
    }

    /** What to tell someone who runs a model that did not match its data. */
    public Optional<String> warning() {
        return valid ? Optional.empty() : Optional.of("Warning: this model is not valid. " + reason);
    }

    /** In seconds: one cycle or, for a model that does not oscillate, the time that stands in for it. */
    public double period() {
        return frequency > 0 ? 1 / frequency : 2 * Math.PI * dynamics.timeUnit();
    }

    /** How many of the leading coordinates are present values; the rest are their past. */
    public int observables() {
        return observables(dynamics);
    }

    public static int observables(VelocityModel dynamics) {
        return (int) dynamics.axes().stream().takeWhile(axis -> axis.lag() == 0).count();
    }

    /** A name for each coordinate, such as {@code current} and, one delay ago, {@code current_lag1}. */
    public List<String> columns() {
        List<String> names = new ArrayList<>();
        for (Axis axis : dynamics.axes()) {
            names.add(axis.observable() + (axis.lag() == 0 ? "" : "_lag" + names.size() / Math.max(1, observables())));
        }
        return names;
    }

    /** A coordinate in words, with its unit. */
    public String label(int coordinate) {
        Axis axis = dynamics.axes().get(coordinate);
        String time = axis.lag() == 0 ? "(t)" : "(t - " + QuantityFormat.seconds(axis.lag()) + ")";
        return axis.observable() + time + (unit == null ? "" : " in " + unit);
    }

    /** The coordinate that a phase portrait draws against the first: the first's own past, where the model has it. */
    public int portraitAxis() {
        return observables() < dynamics.dimension() ? observables() : Math.min(1, dynamics.dimension() - 1);
    }
}
