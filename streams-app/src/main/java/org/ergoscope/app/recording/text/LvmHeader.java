package org.ergoscope.app.recording.text;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The header of an LVM file's present segment: under each tag, a cell for each column. */
final class LvmHeader {
    static final String NAMES = "X_Value";

    private static final String START_SPECIAL = "***Start_Special***";
    private static final String END_SPECIAL = "***End_Special***";
    private static final Set<String> KEPT = Set.of(
            NAMES,
            "X_Columns",
            "Samples",
            "Date",
            "Time",
            "Y_Unit_Label",
            "X_Dimension",
            "X_Unit_Label",
            "X0",
            "Delta_X");

    private final Map<String, List<String>> tags = new HashMap<>();

    /** The cell of each channel, by a key that is its name made unique. */
    private Map<String, Integer> channels = Map.of();

    private boolean special;

    /** Whether a line is part of a special block, which holds whatever its writer likes. Give it every line. */
    boolean isSpecial(LineCells line) {
        boolean was = special;
        if (line.length(0) == START_SPECIAL.length() || line.length(0) == END_SPECIAL.length()) {
            special = line.text(0).equals(START_SPECIAL)
                    || (special && !line.text(0).equals(END_SPECIAL));
        }
        return was || special;
    }

    /** Takes a line of a header, and tells whether it is the last, with the names. */
    boolean accept(LineCells line) {
        String tag = line.text(0);
        if (tag.equals("Channels")) {
            tags.keySet().removeAll(Set.of("Y_Unit_Label", "X_Dimension", "X_Unit_Label"));
        } else if (KEPT.contains(tag)) {
            tags.put(tag, line.texts());
        }
        if (tag.equals(NAMES)) {
            findChannels();
        }
        return tag.equals(NAMES);
    }

    private void findChannels() {
        channels = new LinkedHashMap<>();
        Map<String, Integer> seen = new HashMap<>();
        List<String> names = names();
        for (int cell = 1; cell < names.size(); cell++) {
            String name = names.get(cell);
            if (!name.equals(NAMES) && !(name.startsWith("Comment") && cell == names.size() - 1)) {
                channels.put(seen.merge(name, 1, Integer::sum) + " " + name, cell);
            }
        }
    }

    LvmHeader copy() {
        LvmHeader copy = new LvmHeader();
        copy.tags.putAll(tags);
        copy.channels = channels;
        return copy;
    }

    Set<String> keys() {
        return channels.keySet();
    }

    /** 0 for a channel that the segment does not hold. */
    int cell(String key) {
        return channels.getOrDefault(key, 0);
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
        double number = new Numbers('.').parse(text(tag, column).replace(',', '.'), 0);
        return number == Numbers.BAD ? Double.NaN : number;
    }

    /** When the column's segment began, in seconds after {@code base}; NaN where that is not said. */
    double began(int column, long base) {
        double seconds = new Stamps(null).parse(text("Date", column) + " " + text("Time", column), base);
        return seconds == Numbers.BAD ? Double.NaN : seconds;
    }
}
