package org.ergoscope.app.recording;

import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Function;
import org.ergoscope.app.input.InputException;

/** Follows evenly spaced times row by row, counts the samples that a jump leaves out, and notices a change of rate. */
final class GapFinder {
    private static final int CHECK_EVERY = 1024;

    private final TimeStep usual;
    private final Consumer<String> note;
    private final Function<String, InputException> error;
    private double last = Double.NaN;
    private long rows;

    // Since the last check of the rate.
    private int strides;
    private int gaps;
    private long rowsSpanned;
    private double span;
    private double longest;

    GapFinder(TimeStep usual, Consumer<String> note, Function<String, InputException> error) {
        this.usual = usual;
        this.note = note;
        this.error = error;
    }

    /** How many samples are left out before the row that has this time. */
    long skipped(double time) {
        double length = time - last;
        if (length <= 0 && length > -usual.tolerance() * usual.step()) {
            rows++;
            return 0;
        }
        long skipped = 0;
        if (length < 0) {
            note.accept("Time goes back. This and any later step back are read as a gap before a new burst.");
            skipped = 1;
            gaps++;
        } else if (usual.isGap(length, rows)) {
            skipped = Math.max(1, Math.round(length / usual.step()) - rows);
            gaps++;
        } else if (rows > 0) {
            span += length;
            rowsSpanned += rows;
            longest = length > longest ? length : longest;
        }
        last = time;
        rows = 1;
        if (++strides == CHECK_EVERY) {
            checkRate();
        }
        return skipped;
    }

    private void checkRate() {
        double ratio = span / rowsSpanned / usual.step();
        double allowed = (usual.wobble() > 0.05 ? 0.25 : 0.01) + longest * Math.sqrt(gaps + 1.0) / span;
        if (gaps > 0.75 * strides || Math.abs(ratio - 1) > allowed) {
            String change = gaps > 0.75 * strides
                    ? "most steps are gaps"
                    : String.format(Locale.ROOT, "the time step is %.3g times what it was", ratio);
            throw error.apply(
                    "The sample rate changes: over the last %d steps, %s. Split the file where it changes, or give --ignore-times with --rate."
                            .formatted(CHECK_EVERY, change));
        }
        strides = 0;
        gaps = 0;
        rowsSpanned = 0;
        span = 0;
        longest = 0;
    }
}
