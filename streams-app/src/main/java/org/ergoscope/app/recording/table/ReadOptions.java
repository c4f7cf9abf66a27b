package org.ergoscope.app.recording.table;

import java.nio.charset.Charset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the user said about a recording. Whatever is null is found from the file.
 *
 * @param columns names or 1-based positions; none stands for the first
 * @param timeColumn a name, a 1-based position among the numeric columns, or {@code none}
 * @param ignoreTimes take the rows as evenly spaced, whatever their times say
 * @param follow wait for more rows at the end of the file
 */
public record ReadOptions(
        List<String> columns,
        @Nullable Double rate,
        @Nullable String timeColumn,
        @Nullable String timeUnit,
        boolean ignoreTimes,
        @Nullable Character delimiter,
        @Nullable Character decimal,
        @Nullable DateOrder dateOrder,
        @Nullable Charset encoding,
        boolean follow) {
    public static final ReadOptions DEFAULTS =
            new ReadOptions(List.of(), null, null, null, false, null, null, null, null, false);

    /** The same, for a file that is complete. */
    public ReadOptions unfollowed() {
        return new ReadOptions(
                columns, rate, timeColumn, timeUnit, ignoreTimes, delimiter, decimal, dateOrder, encoding, false);
    }

    /** Whether 01/02/2026 is in February or January. */
    public enum DateOrder {
        DMY,
        MDY
    }
}
