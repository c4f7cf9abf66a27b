package org.ergoscope.app.recording;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A recording's rows, held in memory.
 *
 * @param times each row's, in seconds after the first; they increase
 * @param values {@code values[column][row]}; NaN is a missing sample, and one row of NaN stands for each gap
 * @param rate in Hz where the rows are evenly spaced between gaps, and 0 where times are uneven
 * @param complete false when the recording has more rows than were asked for
 */
public record Series(
        List<String> names, @Nullable String unit, double[] times, double[][] values, double rate, boolean complete) {
    public int length() {
        return times.length;
    }
}
