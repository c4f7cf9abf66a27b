package org.ergoscope.app.model;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.ergoscope.numerics.fit.Quality;
import org.ergoscope.numerics.model.VelocityModel;
import org.ergoscope.numerics.model.VelocityModel.Axis;
import org.jspecify.annotations.Nullable;

/**
 * A model with its verdict: what {@code fit} writes, and a model event carries.
 *
 * @param frequency the model's, in Hz, or 0 when it does not oscillate
 * @param unit of the signal, where all its observables have the same
 */
public record ModelFile(
        boolean valid,
        String reason,
        double frequency,
        @Nullable String unit,
        Map<String, Double> quality,
        VelocityModel dynamics) {

    public static ModelFile of(VelocityModel dynamics, Quality quality, @Nullable String unit) {
        return new ModelFile(quality.valid(), quality.reason(), quality.frequency(), unit, figures(quality), dynamics);
    }

    /** Reads a model file, or a model event that was saved to a file. */
    public static ModelFile read(Path file) throws IOException {
        return ModelJson.read(file);
    }

    static Map<String, Double> figures(Quality quality) {
        Map<String, Double> figures = new LinkedHashMap<>();
        figures.put("score", quality.score());
        figures.put("data_frequency", quality.dataFrequency());
        figures.put("frequency_error", quality.frequencyError());
        figures.put("rms_error", quality.rmsError());
        figures.put("loss", quality.loss());
        figures.put("iterations", (double) quality.iterations());
        return figures;
    }

    /** The file's contents. */
    public String text() throws IOException {
        return ModelJson.text(ModelJson.tree(this));
    }

    /** The contents of the file for a fit that gave no model: the verdict alone, which {@link #read} refuses. */
    public static String verdictText(Quality quality) throws IOException {
        return ModelJson.text(ModelJson.verdict(quality.reason()));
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

    static int observables(VelocityModel dynamics) {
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
        return Wording.coordinate(dynamics.axes().get(coordinate)) + (unit == null ? "" : " in " + unit);
    }

    /** The coordinate that a phase portrait draws against the first: the first's own past, where the model has it. */
    public int portraitAxis() {
        return observables() < dynamics.dimension() ? observables() : Math.min(1, dynamics.dimension() - 1);
    }
}
