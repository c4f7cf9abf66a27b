package org.ergoscope.app.recording.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The header of an LVM file's present segment: under each tag, a cell for each column. */
final class LvmHeader {
    static final String NAMES = "X_Value";

    private static final Set<String> KEPT =
            Set.of(NAMES, "X_Columns", "Samples", "Date", "Time", "Y_Unit_Label", "X_Dimension", "X0", "Delta_X");

    private final Map<String, List<String>> tags = new HashMap<>();

    void accept(Cells line) {
        if (KEPT.contains(line.text(0))) {
            tags.put(line.text(0), line.texts());
        }
    }

    List<String> names() {
        return tags.getOrDefault(NAMES, List.of());
    }

    String text(String tag, int column) {
        List<String> cells = tags.getOrDefault(tag, List.of());
        return column < cells.size() ? cells.get(column) : "";
    }

    /** NaN where there is none. Old writers use either decimal mark, whatever the data has. */
    double number(String tag, int column) {
        byte[] text = text(tag, column).replace(',', '.').getBytes(UTF_8);
        double number = new Numbers('.').parse(text, 0, text.length, 0);
        return number == Numbers.BAD ? Double.NaN : number;
    }

    /** When the column's segment began, in seconds after {@code base}; NaN where that is not said. */
    double began(int column, long base) {
        byte[] text = (text("Date", column) + " " + text("Time", column)).getBytes(UTF_8);
        double seconds = new Stamps(null).parse(text, 0, text.length, base);
        return seconds == Numbers.BAD ? Double.NaN : seconds;
    }
}
