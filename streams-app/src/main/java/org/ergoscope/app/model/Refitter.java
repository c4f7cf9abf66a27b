package org.ergoscope.app.model;

import com.fasterxml.jackson.databind.JsonNode;
import org.ergoscope.app.event.Event;
import org.ergoscope.app.event.FitRequest;
import org.ergoscope.numerics.data.Trajectory;
import org.ergoscope.numerics.fit.Fit;
import org.ergoscope.numerics.fit.Fitter;
import org.ergoscope.numerics.fit.Progress;
import org.ergoscope.numerics.fit.Quality;
import org.ergoscope.numerics.model.VelocityModel;

/** One channel's live refits. The same requests in the same order give the same events. Not thread-safe. */
public final class Refitter {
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
        Trajectory data = Trajectory.sampled(request.rate(), request.values())
                .named(request.names())
                .embed((int) Math.max(1, Math.round(request.delay() * request.rate())), request.dimension());
        Fit fit = new Fitter(settings.options()).fit(data, memory.last(), Progress.NONE);
        Quality quality = fit.quality();
        VelocityModel model = fit.model();
        JsonNode json = model == null
                ? null
                : ModelFile.of(model, quality, request.unit()).json();
        return new Event(
                request.channel(),
                request.time(),
                request.sample(),
                new Event.Model(
                        quality.valid(),
                        quality.frequency(),
                        ModelFile.figures(quality),
                        quality.valid() ? null : quality.reason(),
                        request.cause(),
                        null,
                        quality.reason(),
                        json));
    }
}
