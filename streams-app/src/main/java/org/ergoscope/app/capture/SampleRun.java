package org.ergoscope.app.capture;

/**
 * Evenly spaced samples with no gap between them.
 *
 * @param sample how many of the channel's samples came before the first, which is the scale of an event's {@code
 *     sample} and {@code onset}
 * @param time of the first, in nanoseconds since the epoch
 * @param rate in Hz; 0 for a single sample of a slow sensor
 * @param values {@code values[observable][sample]}
 */
public record SampleRun(long sample, long time, double rate, double[][] values) {
    public int length() {
        return values[0].length;
    }

    public long end() {
        return sample + length();
    }

    /** The time of the sample at {@code offset}, in nanoseconds since the epoch. */
    public long timeAt(long offset) {
        return time + nanos(offset, rate);
    }

    static long nanos(long samples, double rate) {
        return rate == 0 ? 0 : Math.round(samples * 1e9 / rate);
    }
}
