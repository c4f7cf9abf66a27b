package org.ergoscope.app.monitor.intake;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** All that a {@link ChannelIntake} remembers. Each part's fields are explained in the class that it belongs to. */
public record IntakeSnapshot(
        long missing,
        long gaps,
        long repeats,
        long lost,
        boolean repeating,
        SavedSequence sequence,
        SavedRate rate,
        SavedPauses pauses,
        @Nullable SavedFaults faults) {
    public record SavedSequence(
            long blocks,
            long nextIndex,
            long lastTime,
            double lastDuration,
            double jitter,
            long[] fingerprints,
            long repeatEnd,
            @Nullable List<String> sensor,
            @Nullable SavedLandmarks landmarks,
            @Nullable SavedProducers producers) {}

    public record SavedLandmarks(long[] indices, long[] times, long[] contents, long stride, long blocks) {}

    public record SavedProducers(
            long leftIndex,
            long leftTime,
            long restartIndex,
            long run,
            double runSeconds,
            int switches,
            long doubtUntil,
            boolean withheld) {}

    public record SavedRate(double[] batch, double longest, double seconds, long intervals, int deviant) {}

    public record SavedPauses(
            double usual,
            double outage,
            int outages,
            long steady,
            double quiet,
            int samples,
            @Nullable String silence) {}

    public record SavedFaults(
            long millis,
            SavedSpell drops,
            SavedSpell rejections,
            boolean dropped,
            boolean taken,
            boolean lossSuspected,
            long lostLately,
            long lostMillis,
            @Nullable String rejection,
            @Nullable String fault,
            @Nullable String remark) {}

    /** Reports of one trouble that came close together: how many, and the wall clock at the first and the last. */
    public record SavedSpell(int reports, long first, long last) {}

    /**
     * From the fields of version 1 of the saved state, in their order there. The two that it stored besides, the last
     * interval and the silence check's count of blocks, are not needed.
     *
     * @param fingerprints all 32
     * @param samples how many the channel has seen
     * @param silence whether that alert is raised
     */
    public static IntakeSnapshot ofVersion1(
            long missing,
            long gaps,
            long repeats,
            boolean repeating,
            long blocks,
            long nextIndex,
            long lastTime,
            double lastDuration,
            double jitter,
            long[] fingerprints,
            double[] batch,
            double longest,
            double seconds,
            long intervals,
            int deviant,
            double pause,
            long samples,
            boolean silence) {
        return new IntakeSnapshot(
                missing,
                gaps,
                repeats,
                0,
                repeating,
                new SavedSequence(
                        blocks, nextIndex, lastTime, lastDuration, jitter, fingerprints.clone(), 0, null, null, null),
                new SavedRate(batch.clone(), Double.isFinite(longest) ? longest : 0, seconds, intervals, deviant),
                new SavedPauses(
                        pause,
                        0,
                        0,
                        0,
                        0,
                        (int) Math.min(samples, SilenceCheck.FIRST_SAMPLES),
                        silence ? "No samples are arriving: check the acquisition and its producer." : null),
                null);
    }
}
