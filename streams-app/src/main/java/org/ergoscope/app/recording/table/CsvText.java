package org.ergoscope.app.recording.table;

import java.util.regex.Pattern;

/** Keeps a name from being run as a formula by a spreadsheet, which quoting the cell does not prevent. */
public final class CsvText {
    private static final Pattern FORMULA = Pattern.compile("'*+\\s*+[-=+@]");

    private CsvText() {}

    /** The text to write in a cell: with an apostrophe before it, if it starts as a formula does. */
    public static String guarded(String text) {
        return FORMULA.matcher(text).lookingAt() ? "'" + text : text;
    }

    /** The text that {@link #guarded} was given. */
    public static String unguarded(String cell) {
        return cell.startsWith("'") && FORMULA.matcher(cell).lookingAt() ? cell.substring(1) : cell;
    }
}
