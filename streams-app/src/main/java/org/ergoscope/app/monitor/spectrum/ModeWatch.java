package org.ergoscope.app.monitor.spectrum;

import java.util.Arrays;
import org.ergoscope.app.monitor.tuning.DetectorTuning;
import org.jspecify.annotations.Nullable;

/**
 * Looks for a new or lost mode anywhere in the first observable's spectrum, on samples that were not averaged down.
 *
 * <p>To save time it takes one segment now and then, and every segment while one is suspect or while it is asked to
 * {@link #listen}. Calm segments become the recent past. A segment starts only at the end of a pane.
 */
public final class ModeWatch {
    private final int length;
    private final double gain;
    private final double sensitivity;
    private final Periodogram periodogram;
    private final double[] segment;

    /** How many samples of the segment it has; -1 while it is not collecting one. */
    private int filled = -1;

    private int restingPanes;
    private boolean listening;
    private int streak;
    private double score;
    private @Nullable BandSpectrum baseline;
    private @Nullable BandSpectrum past;
    private @Nullable BandSpectrum latest;

    /** Whether {@link #latest} joins the past with the next calm segment. The wait keeps the start of a change out. */
    private boolean waiting;

    /** The mean of the segments since one was suspect, or since it began to listen. */
    private @Nullable BandSpectrum present;

    /** Its fields. */
    public record Snapshot(
            double @Nullable [] segment,
            int restingPanes,
            boolean listening,
            int streak,
            double score,
            @Nullable BandSpectrum baseline,
            @Nullable BandSpectrum past,
            @Nullable BandSpectrum latest,
            boolean waiting,
            @Nullable BandSpectrum present) {
        /** With no baseline, the first segments are taken for it; and likewise for the past. */
        public static Snapshot start(@Nullable BandSpectrum baseline, @Nullable BandSpectrum past) {
            return new Snapshot(null, 0, false, 0, 0, baseline, past, null, false, null);
        }
    }

    /**
     * For segments of {@code length} samples, or none if that is 0.
     *
     * @param gain brings the signal to an RMS of about 1
     *
     */
    public ModeWatch(int length, double gain, double sensitivity, Snapshot saved) {
        this.length = length;
        this.gain = gain;
        this.sensitivity = sensitivity;

        periodogram = new Periodogram(Math.max(Periodogram.SHORTEST, length));
        segment = new double[length];
        restore(saved);
    }

    /** Takes finite samples. */
    public void add(double[] samples, int from, int to) {
        if (filled >= 0) {
            int count = Math.min(to - from, length - filled);
            System.arraycopy(samples, from, segment, filled, count);
            filled += count;
        }
    }

    /** No segment spans a gap. */
    public void gap() {
        filled = filled > 0 && filled < length ? 0 : filled;
    }

    /** Throws away the segment in hand, which holds a spark or a sensor's fault. */
    public void spoil() {
        filled = Math.min(filled, 0);
    }

    /** While it listens, {@link #present} gathers every segment from now on, and the past stays as it is. */
    public void listen(boolean on) {
        if (on && !listening && streak == 0) {
            present = null;
            filled = length > 0 ? 0 : -1;
        }
        listening = on;
    }

    /**
     * Called at the end of each pane.
     *
     * @param comparable whether the signal is about as large as it was. If not, all its modes have changed.
     * @return a change that has lasted
     */
    public @Nullable ModeChange closePane(boolean comparable) {
        ModeChange change = null;
        if (length > 0 && filled == length) {
            change = take(periodogram.of(segment, 0, gain), comparable);
            filled = -1;
            restingPanes = DetectorTuning.SPECTRUM_PANES;
        }
        restingPanes = Math.max(0, restingPanes - 1);
        if (length > 0 && filled < 0 && (restingPanes == 0 || listening || streak > 0 || (comparable && !ready()))) {
            filled = 0;
        }
        return change;
    }

    private @Nullable ModeChange take(BandSpectrum next, boolean comparable) {
        BandSpectrum before = past;
        boolean judged = before != null && ready() && comparable;
        score = before != null && judged ? sensitivity * between(before, next).score() : 0;
        // Once a mode is suspected, a segment need show only half of it, as long as their mean shows all.
        boolean suspect = score >= (streak > 0 ? 0.5 : 1);
        present =
                present == null || (streak == 0 && !listening) ? next : present.with(next, DetectorTuning.PAST_SPECTRA);
        streak = suspect ? streak + 1 : 0;
        if (comparable && (before == null || !ready())) {
            past = before == null ? next : before.with(next, DetectorTuning.PAST_SPECTRA);
            baseline = baseline == null && ready() ? past : baseline;
        } else if (before != null && waiting && latest != null && !suspect && !listening) {
            past = before.with(latest, DetectorTuning.PAST_SPECTRA);
        }
        waiting = judged && !suspect && !listening;
        latest = next;
        if (before == null || streak < DetectorTuning.MODE_PERSISTENCE) {
            return null;
        }
        ModeChange change = between(before, present);
        streak = 0;
        if (sensitivity * change.score() < 1) {
            past = before.with(present, DetectorTuning.PAST_SPECTRA);
            return null;
        }
        listening = true;
        return change;
    }

    private static ModeChange between(BandSpectrum before, BandSpectrum after) {
        return ModeChange.between(before, after, DetectorTuning.LEAST_MODE, DetectorTuning.MODE_REACH);
    }

    private boolean ready() {
        return past != null && 2 * past.segments() >= DetectorTuning.PAST_SPECTRA;
    }

    /** Starts again from this recent past, or gathers a new one. */
    public void restart(@Nullable BandSpectrum newPast) {
        past = newPast;
        waiting = false;
        streak = 0;
        score = 0;
        spoil();
    }

    /** The mode that has slowly come or gone since the baseline, if frequencies may have moved by {@code reach}. */
    public @Nullable ModeChange drift(double reach) {
        return baseline == null || past == null || !ready()
                ? null
                : ModeChange.between(baseline, past, DetectorTuning.LEAST_DRIFTED_MODE, reach);
    }

    /** Of the latest segment against the recent past; 1 is the threshold. */
    public double score() {
        return score;
    }

    public boolean suspicious() {
        return streak > 0;
    }

    /** In samples: about how long ago the mode that was just found began. */
    public long age(long paneSamples) {
        return DetectorTuning.MODE_PERSISTENCE * Math.max(length, paneSamples)
                + DetectorTuning.SPECTRUM_PANES * paneSamples / 2;
    }

    public @Nullable BandSpectrum baseline() {
        return baseline;
    }

    /** The best picture of the signal now: the recent past, unless that is being held or has yet to be gathered. */
    public @Nullable BandSpectrum current() {
        return past == null || (present != null && (listening || streak > 0)) ? present : past;
    }

    public @Nullable BandSpectrum past() {
        return past;
    }

    public @Nullable BandSpectrum latest() {
        return latest;
    }

    public @Nullable BandSpectrum present() {
        return present;
    }

    public Snapshot snapshot() {
        return new Snapshot(
                filled < 0 ? null : Arrays.copyOf(segment, filled),
                restingPanes,
                listening,
                streak,
                score,
                baseline,
                past,
                latest,
                waiting,
                present);
    }

    private void restore(Snapshot saved) {
        double[] samples = saved.segment();
        filled = samples == null ? -1 : samples.length;
        if (samples != null) {
            System.arraycopy(samples, 0, segment, 0, filled);
        }
        restingPanes = saved.restingPanes();
        listening = saved.listening();
        streak = saved.streak();
        score = saved.score();
        baseline = saved.baseline();
        past = saved.past();
        latest = saved.latest();
        waiting = saved.waiting();
        present = saved.present();
    }
}
