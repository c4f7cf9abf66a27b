package org.ergoscope.app.recording.table;

/**
 * A signal's clock. Signals with equal clocks were sampled together.
 *
 * @param slot where the reader finds the column of times or counts, or {@link #NONE}
 * @param base what the reader subtracts from that column, so that large times keep their precision
 */
public record TimeBase(int slot, long base, Timing timing) {
    public static final int NONE = -1;

    /** For rows that have no times. A rate of 0 is none. */
    public static TimeBase even(long origin, double rate) {
        return new TimeBase(NONE, 0, new Timing(Timing.Kind.NOTHING, origin, 1, rate, null));
    }
}
