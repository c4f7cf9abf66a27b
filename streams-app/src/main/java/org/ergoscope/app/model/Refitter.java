package org.ergoscope.app.model;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import org.ergoscope.app.event.Event;
import org.ergoscope.app.event.FitRequest;
import org.ergoscope.app.event.FitRequest.Cause;
import org.ergoscope.numerics.data.Trajectory;
import org.ergoscope.numerics.fit.Fit;
import org.ergoscope.numerics.fit.Fitter;
import org.ergoscope.numerics.fit.Progress;
import org.ergoscope.numerics.fit.Quality;
import org.ergoscope.numerics.model.VelocityModel;
import org.jspecify.annotations.Nullable;

/** One channel's live refits. The same requests in the same order give the same events. Not thread-safe. */
public final class Refitter {
    /** Half of what a Kafka record may hold. */
    private static final int MAX_MODEL_BYTES = 512 << 10;

    private final FitSettings settings;
    private final ModelMemory memory;

    public Refitter(FitSettings settings) {
        this(settings, new ModelMemory());
    }

    private Refitter(FitSettings settings, ModelMemory memory) {
        this.settings = settings;
        this.memory = memory;
    }

    /**
     * Goes on from what {@link #save} gave.
     *
     * @throws org.ergoscope.app.input.InputException if a newer version saved it
     */
    public static Refitter restore(FitSettings settings, byte[] saved) {
        return new Refitter(settings, ModelMemory.restore(saved));
    }

    /** The last model and those of the baselines, in less than a Kafka record's 1 MiB. */
    public byte[] save() {
        return memory.save();
    }

    /** A model event. Data or settings that give no model yield one that is not valid and says why. */
    public Event refit(FitRequest request) {
        Fit fit = fit(request);
        VelocityModel model = fit.model();
        Quality quality = fit.quality();
        Double distance = null;
        if (request.cause() == Cause.BASELINE) {
            memory.keepBaseline(request.regime(), model);
        }
        JsonNode json = null;
        String message = verdict(quality);
        if (model != null) {
            distance = distance(model, memory.baseline(request.regime()));
            if (distance != null && request.cause() != Cause.BASELINE) {
                message += String.format(
                        Locale.ROOT, " Its velocity field is %.0f %% from the baseline's.", 100 * distance);
            }
            if (quality.valid()) {
                memory.keepLast(model);
            }
            json = ModelJson.tree(ModelFile.of(model, quality, request.unit()));
            if (json.toString().getBytes(StandardCharsets.UTF_8).length > MAX_MODEL_BYTES) {
                json = null;
                message += " It is too large to publish: lower fit.size or fit.cells.";
            }
        }
        Event.Model body = new Event.Model(
                quality.valid(),
                quality.frequency(),
                ModelFile.figures(quality),
                quality.valid() ? null : quality.reason(),
                request.cause(),
                distance,
                message,
                json);
        return new Event(request.channel(), request.time(), request.sample(), body);
    }

    private Fit fit(FitRequest request) {
        try {
            Trajectory observed =
                    Trajectory.sampled(request.rate(), request.values()).named(request.names());
            int delay = (int) Math.max(1, Math.round(request.delay() * request.rate()));
            Trajectory states = StateSpace.of(observed, settings, delay, request.dimension());
            return new Fitter(settings.options()).fit(states, memory.last(), Progress.NONE);
        } catch (IllegalArgumentException e) {
            return new Fit(null, new Quality(false, Wording.sentence(e), 0, 0, 0, 0, 0, 0, 0));
        }
    }

    private static String verdict(Quality quality) {
        if (!quality.valid()) {
            return "No valid model. " + quality.reason();
        }
        String cycle = quality.frequency() > 0 ? " that oscillates at " + Wording.hertz(quality.frequency()) : "";
        return "Fitted a model" + cycle + ". " + quality.reason();
    }

    private static @Nullable Double distance(VelocityModel model, @Nullable VelocityModel baseline) {
        if (baseline == null || ModelFile.observables(baseline) != ModelFile.observables(model)) {
            return null;
        }
        return model.distanceFrom(baseline);
    }
}
