package org.ergoscope.app.recording.tdms;

import java.io.IOException;
import org.ergoscope.app.recording.array.BurstCounts;
import org.ergoscope.app.recording.array.NumberArray;
import org.ergoscope.app.recording.array.SpooledColumn;
import org.ergoscope.app.recording.table.Source;
import org.ergoscope.app.recording.table.Timing;

/** The start times that a waveform's segments state. LabVIEW writes one; other writers give each block its own. */
final class BlockStarts {
    private final SpooledColumn firstSamples;
    private final SpooledColumn seconds;
    private long wholeSeconds;
    private double first;
    private double last = Double.NaN;
    private long fingerprint;

    BlockStarts(Source source) {
        firstSamples = new SpooledColumn(source);
        seconds = new SpooledColumn(source);
    }

    /** The whole seconds since 1970 that start times are given after. */
    long base() {
        return wholeSeconds;
    }

    /** Keeps the base once a start is stated, as times since 1970 are too coarse in a double. */
    void rebase(long newBase) {
        wholeSeconds = count() == 0 ? newBase : wholeSeconds;
    }

    /** A start that is stated again unchanged says nothing of the new block. */
    void add(long firstSample, double start) throws IOException {
        if (start != last && Double.isFinite(start)) {
            first = count() == 0 ? start : first;
            firstSamples.add(count() == 0 ? 0 : (double) firstSample);
            seconds.add(start - first);
            fingerprint = 31 * (31 * fingerprint + firstSample) + Double.hashCode(start - first);
            last = start;
        }
    }

    long count() {
        return seconds.length();
    }

    /** The first start, in nanoseconds since the epoch. */
    long origin() {
        return Timing.nanos((double) wholeSeconds) + Timing.nanos(first);
    }

    /** After the first start. */
    NumberArray seconds() {
        return seconds;
    }

    long fingerprint() {
        return fingerprint;
    }

    NumberArray counts(NumberArray signal, double rate) {
        return new BurstCounts(signal, firstSamples, seconds.map(start -> start * rate));
    }
}
