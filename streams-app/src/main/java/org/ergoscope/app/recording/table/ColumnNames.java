package org.ergoscope.app.recording.table;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ergoscope.app.input.InputException;

/** Finds the column that a user means. */
public final class ColumnNames {
    private static final int LISTED = 12;

    private ColumnNames() {}

    /** The columns that {@code --column} names. */
    public static List<Column> choose(Source source, List<Column> all) {
        List<String> names = all.stream().map(Column::name).toList();
        List<Column> chosen = new ArrayList<>();
        for (String wanted : source.options().columns()) {
            Column column = all.get(position(source, names, wanted));
            if (chosen.contains(column)) {
                throw source.error("Column '%s' is chosen twice.".formatted(column.name()));
            }
            chosen.add(column);
        }
        return chosen;
    }

    static int position(Source source, List<String> names, String wanted) {
        int position = find(source, names, wanted);
        if (position < 0) {
            throw absent(source, names, wanted);
        }
        return position;
    }

    /** The 0-based position of a name, of a 1-based position, or of a name without its case, unit or group; or -1. */
    public static int find(Source source, List<String> names, String wanted) {
        int number = wanted.matches("[0-9]{1,9}") ? Integer.parseInt(wanted) - 1 : -1;
        boolean isPosition = number >= 0 && number < names.size();
        List<Predicate<String>> rules = List.of(
                wanted::equals,
                name -> !isPosition && name.equalsIgnoreCase(wanted),
                name -> !isPosition && (UnitText.bare(name).equalsIgnoreCase(wanted) || name.endsWith("/" + wanted)),
                name -> !isPosition
                        && (wanted.equals("/" + name)
                                || wanted.replace('.', '/').equals(name)),
                name -> !isPosition && ("/" + name).contains("/" + wanted + "/"));
        for (Predicate<String> rule : rules) {
            int[] found = IntStream.range(0, names.size())
                    .filter(i -> rule.test(names.get(i)))
                    .toArray();
            if (found.length > 1) {
                throw source.error("'%s' could be column %d or %d: give the position of one."
                        .formatted(wanted, found[0] + 1, found[1] + 1));
            }
            if (found.length == 1) {
                if (isPosition && found[0] != number) {
                    source.note("'%s' is taken as the name of column %d, not as a position."
                            .formatted(wanted, found[0] + 1));
                }
                return found[0];
            }
        }
        return isPosition ? number : -1;
    }

    public static InputException absent(Source source, List<String> names, String wanted) {
        return new InputException("Column '%s' is not in %s; it has %s."
                .formatted(wanted, source.name(), names.isEmpty() ? "none" : list(names)));
    }

    private static String list(List<String> names) {
        int shown = Math.min(LISTED, names.size() - 1);
        String last = names.size() - shown > 1 ? (names.size() - shown) + " more" : "'" + names.get(shown) + "'";
        return shown == 0
                ? last
                : names.stream().limit(shown).collect(Collectors.joining("', '", "'", "' and ")) + last;
    }

    /** A file's text, made fit to stand in a one-line message. */
    public static String excerpt(String text) {
        return (text.length() > 40 ? text.substring(0, 40) + "..." : text).replaceAll("\\p{Cc}", "?");
    }
}
