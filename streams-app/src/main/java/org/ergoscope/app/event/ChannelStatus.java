package org.ergoscope.app.event;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a channel is doing now, and why.
 *
 * @param time of the latest sample
 * @param sample how many samples were seen, missing ones included and repeats not
 * @param progress of learning, from 0 to 1
 * @param rate in Hz, or 0 while it is not known
 * @param repeats samples dropped because they had been seen or came late
 * @param score the drift score, on which 1 is the alert threshold; 0 while learning
 * @param scores the drift score by each of {@link #STATISTICS}
 * @param alerts those that are raised and not cleared
 * @param lost samples that Kafka deleted before they were read
 * @param transients how many sparks and dropouts were seen
 * @param drift by quantity, how far it has moved from the baseline: 1 is its tolerance
 * @param modes of the first observable, the one nearest to its onset first
 * @param margin how near that first mode is to its onset; null while that is not known
 */
public record ChannelStatus(
        String channel,
        Instant time,
        long sample,
        State state,
        String message,
        double progress,
        @Nullable String regime,
        @Nullable String setpoint,
        List<String> regimes,
        List<String> observables,
        @Nullable String unit,
        double rate,
        long missing,
        long gaps,
        long repeats,
        double score,
        Map<String, Double> scores,
        List<AlertKind> alerts,
        @Nullable Summary baseline,
        @Nullable Summary present,
        @Nullable Trace waveform,
        @Nullable Pictures pictures,
        long transients,
        Map<String, Double> drift,
        @Nullable Spectra spectrum,
        List<ModeReport> modes,
        @Nullable Margin margin,
        long lost) {

    /** The statistics that make up the drift score. */
    public static final List<String> STATISTICS = List.of(
            "occupation",
            "transitions",
            "frequency",
            "harmonics",
            "level",
            "amplitude",
            "timescale",
            "asymmetry",
            "noise",
            "phase",
            "spectrum");

    /** The quantities whose drift is measured. */
    public static final List<String> DRIFTS = List.of("frequency", "level", "amplitude", "shape", "spectrum");

    public enum State {
        LEARNING,
        WATCHING,
        ALERTING,
        TOO_FEW_SAMPLES,
        /** Watching for steps, while the signal warms up or has yet to give a steady baseline. */
        SETTLING,
        /** The device is off. */
        OFF,
        /** An operator stopped the judging. */
        PAUSED
    }

    /**
     * The first observable's power spectral density, in its unit squared per Hz.
     *
     * @param frequencies in Hz, rising
     */
    public record Spectra(double[] frequencies, double[] baseline, double[] present) {}

    /**
     * The damping of the mode that is nearest to its onset.
     *
     * @param baselineGrowthRate in 1/s, as first measured in this regime
     * @param trend of the growth rate, in 1/s each second; null where there is none
     * @param timeToOnset in seconds at that trend; null unless it leads there
     */
    public record Margin(
            @Nullable Double baselineGrowthRate,
            @Nullable Double trend,
            @Nullable Double timeToOnset) {}

    /**
     * Up to 2,048 consecutive samples of the first observable, a byte each (base64 in JSON). An unsigned byte {@code b}
     * stands for {@code offset + scale * b}, and 255 for a gap.
     *
     * @param rate of these samples in Hz: the channel's, or lower where an oversampled signal was averaged down
     */
    public record Trace(double rate, double offset, double scale, byte[] values) {}

    /**
     * The measures that the drift score compares. The last cell, number {@code centres.length}, is "outside".
     *
     * @param delay of the embedding {@code (x(t), x(t - delay), ...)}, in seconds
     * @param lag of the transitions, in seconds
     * @param centres {@code centres[cell][coordinate]} in the signal's units, in their order along the motion
     * @param waveform an excerpt of the baseline
     */
    public record Pictures(
            double delay, double lag, double[][] centres, Trace waveform, Counts baseline, Counts present) {}

    /**
     * A window's counts on the mesh.
     *
     * @param transitions triples of from-cell, to-cell and count, for the counts above zero
     */
    public record Counts(int[] occupation, int[][] transitions) {}
}
