package org.ergoscope.app.monitor.detection;

import org.ergoscope.app.monitor.tuning.DetectorTuning;
import org.jspecify.annotations.Nullable;

/** Tells off from running by the level of plain samples, while there is no baseline to go by or none is in use. */
public final class LevelGauge {
    /** In samples: enough for a mean that noise hardly moves. */
    private static final int CHUNK = 256;

    /** Chunks in a row that must agree. */
    private static final int PERSISTENCE = 4;

    /** A device that was off runs again above this many times the level of off. The room keeps it from flapping. */
    private static final double RELIGHT = 1.5;

    /** What the level has shown for long enough. */
    public enum Reading {
        OFF,
        RUNNING,
        /** It has risen tenfold from what may have been a sensor at rest. */
        IGNITED
    }

    /** A chunk's mean, and its RMS about that. */
    public record Level(double mean, double rms) {
        double magnitude() {
            return Math.hypot(mean, rms);
        }
    }

    /**
     * Its fields.
     *
     * @param first the first chunk's level, for as long as the signal may have begun at rest
     */
    public record Snapshot(
            int count,
            double sum,
            double squares,
            int chunks,
            @Nullable Level first,
            @Nullable Level latest,
            @Nullable Reading reading,
            int streak) {
        public static final Snapshot EMPTY = new Snapshot(0, 0, 0, 0, null, null, null, 0);
    }

    private int count;
    private double sum;
    private double squares;
    private int chunks;
    private @Nullable Level first;
    private @Nullable Level latest;
    private @Nullable Reading reading;
    private int streak;

    public LevelGauge(Snapshot saved) {
        count = saved.count();
        sum = saved.sum();
        squares = saved.squares();
        chunks = saved.chunks();
        first = saved.first();
        latest = saved.latest();
        reading = saved.reading();
        streak = saved.streak();
    }

    /** How many samples it takes before its next reading. */
    public int room() {
        return CHUNK - count;
    }

    /** Takes finite samples, no more than its {@link #room}. */
    public void add(double[] samples, int from, int to) {
        for (int at = from; at < to; at++) {
            sum += samples[at];
            squares += samples[at] * samples[at];
        }
        count += to - from;
    }

    /** The reading, when a chunk has just ended and enough agree. {@code offLevel} is 0 where it is not known. */
    public @Nullable Reading read(double offLevel) {
        if (count < CHUNK) {
            return null;
        }
        double mean = sum / CHUNK;
        Level level = new Level(mean, Math.sqrt(Math.max(0, squares / CHUNK - mean * mean)));
        count = 0;
        sum = 0;
        squares = 0;
        latest = level;
        Reading now = classify(level, offLevel);
        streak = now == reading ? Math.min(streak + 1, PERSISTENCE) : 1;
        reading = now;
        return streak == PERSISTENCE ? now : null;
    }

    private @Nullable Reading classify(Level level, double offLevel) {
        Level rest = first;
        if (chunks == 0) {
            first = level;
        } else if (chunks == 1 && rest != null && Math.abs(level.mean() - rest.mean()) > rest.rms()) {
            // The start of a slow swing, not a sensor at rest.
            first = null;
        }
        chunks = Math.min(chunks + 1, 3);
        if (chunks == 3
                && rest != null
                && Math.abs(level.mean()) > Math.max(level.rms() / 2, rest.magnitude() / DetectorTuning.OFF_SHARE)
                && level.magnitude() > RELIGHT * offLevel) {
            return Reading.IGNITED;
        }
        return level.magnitude() < offLevel
                ? Reading.OFF
                : level.magnitude() >= RELIGHT * offLevel ? Reading.RUNNING : null;
    }

    /** The latest chunk's mean. */
    public double level() {
        return latest == null ? 0 : latest.mean();
    }

    /** In samples: how long ago the present reading began. */
    public long age() {
        return (long) streak * CHUNK;
    }

    public Snapshot snapshot() {
        return new Snapshot(count, sum, squares, chunks, first, latest, reading, streak);
    }
}
