package org.ergoscope.app.event;

import java.time.Instant;
import java.util.List;
import org.ergoscope.numerics.counts.OscillationCounts;
import org.jspecify.annotations.Nullable;

/**
 * An excerpt of a channel to fit a model to. It holds at most {@link #MAX_VALUES} values, so it fits a Kafka record.
 *
 * @param regime the known regime that the channel is compared with
 * @param rate of {@code values} in Hz: the channel's, or lower where an oversampled signal was averaged down
 * @param delay in seconds: the baseline's, unless the time scale has changed too much for it
 * @param values {@code values[observable][sample]} in the signal's units; NaN marks a gap, which nothing may span
 * @param counts of the first observable, from the last request up to this excerpt and within one regime
 */
public record FitRequest(
        String channel,
        Instant time,
        long sample,
        Cause cause,
        String regime,
        double rate,
        double delay,
        int dimension,
        List<String> names,
        @Nullable String unit,
        double[][] values,
        @Nullable OscillationCounts counts) {
    public static final int MAX_VALUES = 1 << 16;

    /** A request with no counts. */
    public FitRequest(
            String channel,
            Instant time,
            long sample,
            Cause cause,
            String regime,
            double rate,
            double delay,
            int dimension,
            List<String> names,
            @Nullable String unit,
            double[][] values) {
        this(channel, time, sample, cause, regime, rate, delay, dimension, names, unit, values, null);
    }

    public FitRequest withCounts(@Nullable OscillationCounts counted) {
        return new FitRequest(
                channel, time, sample, cause, regime, rate, delay, dimension, names, unit, values, counted);
    }

    /** Why a fit is due. Later models are measured against the one fitted to their regime's baseline. */
    public enum Cause {
        BASELINE,
        CHANGE,
        PERIODIC
    }
}
