package org.ergoscope.app.recording.table;

/** Tells from the start times of successive blocks of samples which of them follow a gap. */
public final class BurstGaps {
    /** How early a block has come, in samples. No gap does that, so it measures the jitter of the host's clock. */
    private double jitter;

    /**
     * How many samples are left out before a block. Headers round the step, so it may always seem 1 % late.
     *
     * @param elapsed from the start of the block before it, in steps; NaN where that is not known
     * @param samples of the block before it
     */
    public double skipped(double elapsed, long samples) {
        double late = elapsed - samples;
        if (late < 0 && -late < samples / 2.0) {
            jitter = Math.max(jitter, -late);
            return 0;
        }
        double allowed = Math.max(Math.max(1.5, 0.01 * samples), late > 0 ? 2 * jitter : 0);
        return Math.abs(late) > allowed ? Math.max(1, Math.rint(late)) : 0;
    }
}
