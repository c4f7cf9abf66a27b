package org.ergoscope.app.recording.table;

import org.jspecify.annotations.Nullable;

/**
 * One signal of a recording.
 *
 * @param slot where its reader finds it
 * @param clock when its samples were taken
 */
public record Column(String name, @Nullable String unit, int slot, TimeBase clock) {
    private static final int LONGEST = 250;

    /** Makes a file's text fit to print, and to send as a name. */
    public Column {
        name = printable(name);
        unit = unit == null || unit.isBlank() ? null : printable(unit);
    }

    /** The name of a column that has none, by its 1-based position among the signals. */
    public static String unnamed(int position) {
        return "column " + position;
    }

    private static String printable(String text) {
        return text.substring(0, Math.min(text.length(), LONGEST))
                .replaceAll("\\p{Cc}", " ")
                .strip();
    }
}
