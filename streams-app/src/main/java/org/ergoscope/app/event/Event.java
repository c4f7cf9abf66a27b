package org.ergoscope.app.event;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.JsonNode;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Something decided about a channel. {@link Json#event} writes it as one flat object.
 *
 * @param sample how many of the channel's samples had been seen when it was decided
 */
public record Event(
        String channel,
        Instant time,
        long sample,
        Body body,
        @Nullable Place place) {
    /** Where among a recording's several files an event's cause began, or else where it was decided. */
    public record Place(String file, long fileSample) {}

    public Event(String channel, Instant time, long sample, Body body) {
        this(channel, time, sample, body, null);
    }

    /** The estimated sample at which its cause began, where it has one. */
    public @Nullable Long onset() {
        if (body instanceof Transient spark) {
            return spark.onset();
        }
        return body instanceof Alert alert ? alert.onset() : body instanceof AlertUpdate update ? update.onset() : null;
    }

    public Event in(String file, long fileSample) {
        return new Event(channel, time, sample, body, new Place(file, fileSample));
    }

    /** The body's message, which names the file where there is one. */
    public String message() {
        return place == null
                ? body.message()
                : "%s [%s, sample %s]"
                        .formatted(body.message(), place.file(), QuantityFormat.count(place.fileSample()));
    }

    /** The same on every replay of the same samples, whatever their timestamps. */
    public String id() {
        String identity = String.join("\n", channel, body.type(), body.subject(), Long.toString(sample));
        return UUID.nameUUIDFromBytes(identity.getBytes(StandardCharsets.UTF_8)).toString();
    }

    /** The fields that depend on the event's type. */
    public sealed interface Body {
        String type();

        /** Tells apart events of one type that are decided at the same sample. */
        String subject();

        /** What happened, in a sentence. */
        String message();
    }

    /**
     * A baseline was learnt.
     *
     * @param delay in samples
     * @param frequency of the dominant oscillation in Hz, or 0 when the signal has none
     * @param window the shortest window, in samples
     * @param steady false when the signal was itself changing while it was learnt
     * @param provisional whether it will be learnt again, once the signal has settled
     */
    public record Baseline(
            int delay,
            int dimension,
            double frequency,
            long window,
            int cells,
            long samples,
            boolean steady,
            boolean provisional,
            String regime,
            @Nullable String setpoint,
            Summary summary,
            String message)
            implements Body {
        @Override
        public String type() {
            return "baseline";
        }

        @Override
        public String subject() {
            return regime;
        }
    }

    /**
     * An alert was raised or cleared. The fields after the message are the evidence of a regime change.
     *
     * @param regime the known regime that was left or, on clearing, returned to
     * @param statistic the one that passed its threshold furthest
     * @param moved any of level, amplitude, frequency, shape, mode, noise and phase, the largest change first
     * @param wasserstein the 2-Wasserstein distance between the values before and after, in the signal's units
     * @param onset the estimated sample at which the change began
     */
    public record Alert(
            AlertKind kind,
            AlertState state,
            String message,
            @Nullable String regime,
            @Nullable Double score,
            @Nullable String statistic,
            @Nullable List<String> moved,
            @Nullable String observable,
            @Nullable Summary before,
            @Nullable Summary after,
            @Nullable Double wasserstein,
            @Nullable String unit,
            @Nullable Long onset)
            implements Body {
        /** An alert that has no evidence beyond its message and the sample at which the trouble began. */
        public static Alert plain(AlertKind kind, AlertState state, String message, @Nullable Long onset) {
            return new Alert(kind, state, message, null, null, null, null, null, null, null, null, null, onset);
        }

        @JsonProperty
        public Severity severity() {
            return kind.severity();
        }

        public boolean raised() {
            return state == AlertState.RAISED;
        }

        @Override
        public String type() {
            return "alert";
        }

        @Override
        public String subject() {
            return kind + " " + state;
        }
    }

    /**
     * A raised alert got worse, became something else, or is alternating. The evidence is as in {@link Alert}.
     *
     * @param before the signal as it was last told
     * @param count how often the signal has left its regime, while it alternates
     */
    public record AlertUpdate(
            AlertKind kind,
            String message,
            @Nullable String regime,
            @Nullable List<String> moved,
            @Nullable String observable,
            @Nullable Summary before,
            @Nullable Summary after,
            @Nullable String unit,
            @Nullable Long onset,
            @Nullable Long count)
            implements Body {
        @JsonProperty
        public Severity severity() {
            return kind.severity();
        }

        @Override
        public String type() {
            return "alert_update";
        }

        @Override
        public String subject() {
            return kind.name();
        }
    }

    /**
     * Sparks or dropouts too brief to be a regime. Those that come close together are told as one event, by the largest.
     *
     * @param onset the sample at which it began
     * @param duration in seconds
     * @param peak its value furthest from the mean, in the signal's units
     * @param count how many this event stands for
     */
    public record Transient(
            long onset,
            double duration,
            double peak,
            long count,
            @Nullable String observable,
            @Nullable String unit,
            String message)
            implements Body {
        @Override
        public String type() {
            return "transient";
        }

        @Override
        public String subject() {
            return Long.toString(onset);
        }
    }

    /** The figures of a recording that is too short to be watched. */
    public record ShortRecording(Summary summary, String message) implements Body {
        @Override
        public String type() {
            return "summary";
        }

        @Override
        public String subject() {
            return "";
        }
    }

    /** The channel is in another known regime, or is learning afresh (a null name). This is news, not an alarm. */
    public record Regime(@Nullable String name, @Nullable String setpoint, String message) implements Body {
        @Override
        public String type() {
            return "regime";
        }

        @Override
        public String subject() {
            return message;
        }
    }

    /**
     * A velocity model was fitted.
     *
     * @param frequency in Hz, or 0 when the model does not oscillate
     * @param kind damped, near_onset, limit_cycle or chaotic; null when the model is not valid
     * @param reason why the model is not valid
     * @param model the object that {@code fit} writes; null when the fit gave nothing usable
     * @param baselineDistance the relative RMS distance of its velocity field from that of the baseline's model
     */
    public record Model(
            boolean valid,
            double frequency,
            @Nullable String kind,
            List<ModeReport> modes,
            Map<String, Double> quality,
            @Nullable String reason,
            FitRequest.Cause cause,
            @Nullable Double baselineDistance,
            String message,
            @Nullable JsonNode model)
            implements Body {

        @Override
        public String type() {
            return "model";
        }

        @Override
        public String subject() {
            return cause.name();
        }
    }
}
