package org.ergoscope.app.model.refit;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import org.ergoscope.app.event.Event;
import org.ergoscope.app.event.FitRequest;
import org.ergoscope.app.event.FitRequest.Cause;
import org.ergoscope.app.event.QuantityFormat;
import org.ergoscope.app.model.FitSettings;
import org.ergoscope.app.model.ModelWording;
import org.ergoscope.app.model.file.ModelFile;
import org.ergoscope.app.model.states.StateSpace;
import org.ergoscope.numerics.data.Trajectory;
import org.ergoscope.numerics.fit.Fit;
import org.ergoscope.numerics.fit.ModelKind;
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
    private boolean forgot;

    public Refitter(FitSettings settings) {
        this(settings, new ModelMemory());
    }

    private Refitter(FitSettings settings, ModelMemory memory) {
        this.settings = settings;
        this.memory = memory;
    }

    /**
     * Goes on from what {@link #save} gave. If that is damaged it starts afresh, and its next event says so.
     *
     * @throws org.ergoscope.app.input.InputException if a newer version saved it
     */
    public static Refitter restore(FitSettings settings, byte[] saved) {
        ModelMemory memory = ModelMemory.restore(saved);
        Refitter refitter = new Refitter(settings, memory == null ? new ModelMemory() : memory);
        refitter.forgot = memory == null;
        return refitter;
    }

    /** The last model and those of the baselines, in less than a Kafka record's 1 MiB. */
    public byte[] save() {
        return memory.save();
    }

    /**
     * A model event. Data or settings that give no model yield one that is not valid and says why.
     *
     * @throws java.util.concurrent.CancellationException soon after the thread is interrupted
     */
    public Event refit(FitRequest request) {
        Fit fit = fit(request);
        Quality quality = fit.quality();
        VelocityModel valid = quality.valid() ? fit.model() : null;
        if (request.cause() == Cause.BASELINE) {
            memory.keepBaseline(request.regime(), valid);
        }
        String message = verdict(fit);
        Double distance = null;
        if (valid != null) {
            distance = distance(valid, memory.baseline(request.regime()));
            memory.keepLast(valid);
        }
        if (distance != null && request.cause() != Cause.BASELINE) {
            message +=
                    String.format(Locale.ROOT, " Its velocity field is %.0f %% from the baseline's.", 100 * distance);
        }
        ModelFile file = ModelFile.of(fit, request.unit());
        JsonNode json = file == null ? null : file.json();
        if (json != null && json.toString().getBytes(StandardCharsets.UTF_8).length > MAX_MODEL_BYTES) {
            json = null;
            message += " It is too large to publish: lower fit.size or fit.cells.";
        }
        if (forgot) {
            message +=
                    " The channel's earlier models were damaged, so there is no distance until a baseline is learnt.";
            forgot = false;
        }
        Event.Model body = new Event.Model(
                quality.valid(),
                quality.frequency(),
                ModelFile.kind(fit),
                ModelFile.modes(fit),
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
            return settings.fitter().fit(states, request.counts(), memory.last(), Progress.NONE);
        } catch (IllegalArgumentException e) {
            return new Fit(null, new Quality(false, ModelWording.sentence(e), 0, 0, 0, 0, 0, 0, 0));
        }
    }

    private static String verdict(Fit fit) {
        Quality quality = fit.quality();
        if (fit.kind() == null) {
            return "No valid model. " + quality.reason();
        }
        String cycle = quality.frequency() > 0 ? " at " + QuantityFormat.hertz(quality.frequency()) : "";
        String rate = fit.kind() != ModelKind.CHAOTIC
                        && !fit.modes().isEmpty()
                        && fit.modes().get(0).measured()
                ? ", with " + ModelWording.growth(fit.modes().get(0))
                : "";
        return "Fitted a model of " + ModelWording.kind(fit.kind(), fit.modes()) + cycle + rate + ". "
                + quality.reason();
    }

    private static @Nullable Double distance(VelocityModel model, @Nullable VelocityModel baseline) {
        if (baseline == null || ModelFile.observables(baseline) != ModelFile.observables(model)) {
            return null;
        }
        return model.distanceFrom(baseline);
    }
}
