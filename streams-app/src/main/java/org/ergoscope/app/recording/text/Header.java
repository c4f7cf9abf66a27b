package org.ergoscope.app.recording.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.ergoscope.app.recording.table.Metadata;
import org.ergoscope.app.recording.table.TimeColumns;
import org.ergoscope.app.recording.table.UnitText;

/** What a delimited file says above and beside its rows: the columns' names and units, and metadata. */
final class Header {
    private static final Pattern NAME_LABEL =
            Pattern.compile("(?i)(source|signals?|trace ?name|channel ?name|channel):?");
    private static final Pattern UNIT_LABEL = Pattern.compile("(?i)(vertical|vert|v|y)[ _]?units?:?");
    private static final Pattern COMMENT_MARK = Pattern.compile("^\\s*(#+|%+|!|//)\\s*(?![,;\\t])");

    /** How many rows of samples may have metadata beside them. */
    private static final int BESIDE = 40;

    private final TableBody body;
    private final int[] values;
    private final LineCells cells;
    private final List<List<String>> above = new ArrayList<>();
    private final List<List<String>> beside = new ArrayList<>();
    private final Metadata metadata;
    private List<String> names = List.of();
    private List<String> units = List.of();

    Header(List<String> head, TableBody body, Dialect dialect) {
        this.body = body;
        values = body.values();
        cells = new LineCells(dialect);
        List<String> entries = new ArrayList<>(head.subList(0, body.first()));
        for (String line : entries) {
            boolean remark = cells.split(line).isComment();
            List<String> row = split(COMMENT_MARK.matcher(line).replaceFirst(""), dialect);
            // A comment holds the names only where nothing else does, and if it has one for each column.
            boolean wanted = !remark || (row.size() == body.kinds().size() && !isNames(fromEnd(1), false));
            if (wanted && !row.isEmpty() && !String.join("", row).matches("[-=_*]+")) {
                above.add(row);
            }
        }
        for (String line : head.subList(body.first(), Math.min(head.size(), body.first() + BESIDE))) {
            if (cells.split(line).kind(0) == CellKind.TEXT && body.kind(0) == CellKind.EMPTY) {
                beside.add(cells.texts());
                entries.add(cells.text(0) + "=" + cells.text(1) + " "
                        + (body.kind(2).isValue() ? "" : cells.text(2)));
            }
        }
        findNamesAndUnits();
        tellNamesApart();
        // A rate for each column.
        for (List<String> row : above) {
            if (row.size() > 2
                    && row.size() <= values.length + 1
                    && row.stream().skip(1).allMatch(this::isNumber)) {
                row.stream().skip(2).distinct().limit(8).forEach(value -> entries.add(row.get(0) + "=" + value));
            }
        }
        // Keys in one line, with their values in the next.
        for (int line = 1; line < above.size(); line++) {
            for (int cell = 0; cell < above.get(line).size(); cell++) {
                entries.add(
                        at(above.get(line - 1), cell) + "=" + above.get(line).get(cell));
            }
        }
        metadata = new Metadata(entries, dialect.decimal() == ',');
    }

    Metadata metadata() {
        return metadata;
    }

    /** How many cells a row may have. */
    int width() {
        return IntStream.concat(
                        IntStream.of(body.kinds().size(), names.size()),
                        beside.stream().mapToInt(List::size))
                .max()
                .orElseThrow();
    }

    /** Whether a cell that is empty in the first rows has a name, so that samples may come later. */
    boolean announces(int cell) {
        String name = at(names, cell);
        return cell > values[0]
                && !name.isEmpty()
                && !name.matches("(?i)(comment|note|remark|event|marker)s?|.*=.*")
                && !isNumber(at(units, cell));
    }

    String name(int cell) {
        String labelled = labelled(NAME_LABEL, cell);
        return names.isEmpty() || (names.equals(units) && !labelled.isEmpty()) ? labelled : at(names, cell);
    }

    String unit(int cell) {
        String unit = UnitText.unbracketed(at(units, cell));
        return unit.matches("(?i)|-|value") ? labelled(UNIT_LABEL, cell).replaceFirst("^CH\\d:", "") : unit;
    }

    private void findNamesAndUnits() {
        if (isUnits(1)) {
            units = fromEnd(1);
            names = isNames(fromEnd(2), true) ? fromEnd(2) : units;
        } else if (hasTimeName(fromEnd(3)) && isNames(fromEnd(3), false) && !hasTimeName(fromEnd(1)) && isUnits(2)) {
            names = fromEnd(3);
            units = fromEnd(2);
        } else if (isNames(fromEnd(1), hasTimeName(fromEnd(1)))) {
            names = fromEnd(1);
        }
    }

    /** Under a line that names the channels, one that only gives their quantities gives the units. */
    private void tellNamesApart() {
        int[] signals = IntStream.of(values)
                .filter(cell -> !TimeColumns.isTimeName(UnitText.bare(at(names, cell))))
                .toArray();
        Predicate<List<String>> differ = row ->
                IntStream.of(signals).mapToObj(cell -> at(row, cell)).distinct().count() == signals.length;
        if (names.isEmpty() || differ.test(names) || names.equals(units)) {
            return;
        }
        for (int up = 2; up <= Math.min(above.size(), BESIDE); up++) {
            List<String> row = fromEnd(up);
            if (differ.test(row)
                    && row.size() <= names.size()
                    && IntStream.of(signals)
                            .allMatch(cell -> kind(at(row, cell)) == CellKind.TEXT
                                    && !UnitText.isUnit(at(row, cell))
                                    && !CellUnits.isQuantity(at(row, cell), '.'))) {
                List<String> quantities = names;
                names = new ArrayList<>(quantities);
                IntStream.of(signals).forEach(cell -> names.set(cell, row.get(cell)));
                if (units.isEmpty()) {
                    units = quantities.stream()
                            .map(quantity -> Objects.requireNonNullElse(UnitText.in(quantity), ""))
                            .toList();
                }
                return;
            }
        }
    }

    private boolean isUnits(int linesUp) {
        List<String> row = fromEnd(linesUp);
        List<String> given = IntStream.of(values)
                .mapToObj(cell -> at(row, cell))
                .filter(unit -> !unit.isEmpty())
                .toList();
        long known = given.stream().filter(UnitText::isUnit).count();
        boolean ofTime = values.length > 1 && UnitText.isTime(at(row, values[0]));
        boolean partsOfTime = given.stream().filter(UnitText::isTime).distinct().count() > 2;
        return !isLabelled(row)
                && !partsOfTime
                && !hasTimeName(row)
                && known > 0
                && (ofTime || 2 * known > given.size() || hasTimeName(fromEnd(linesUp + 1)));
    }

    /** The first column may lack a name. Numbers are names only where something else marks the line as the header. */
    private boolean isNames(List<String> row, boolean numbersAllowed) {
        if (row.isEmpty()
                || isLabelled(row)
                || (values.length == 1 && row.size() == 1 && row.get(0).matches(".*[:=](.*\\d.*)?"))) {
            return false;
        }
        return IntStream.of(values).allMatch(cell -> {
            String name = at(row, cell);
            if (name.isEmpty()) {
                return values.length > 1 && (cell == values[0] || row.size() >= values[values.length - 1] + 1);
            }
            return isNumber(name) ? numbersAllowed && name.matches("\\d{1,2}") : kind(name) != CellKind.STAMP;
        });
    }

    private boolean hasTimeName(List<String> row) {
        return IntStream.of(values).anyMatch(cell -> TimeColumns.isTimeName(UnitText.bare(at(row, cell))));
    }

    /** A label in a first cell that the rows leave empty. */
    private boolean isLabelled(List<String> row) {
        return values[0] == 1 && body.kind(0) == CellKind.EMPTY && !at(row, 0).isEmpty() && !hasTimeName(row);
    }

    /** The value under a label: above the column itself, or beside the rows and to the column's left. */
    private String labelled(Pattern label, int cell) {
        for (List<String> row : above) {
            // A label may stand before the first column, and not over it.
            int below = body.kinds().size() == 1 || row.size() == body.kinds().size() + 1 ? cell + 1 : cell;
            if (below > 0
                    && label.matcher(row.get(0)).matches()
                    && !at(row, below).isEmpty()) {
                return row.get(below);
            }
        }
        boolean lastOfRun = !body.kind(cell + 1).isValue();
        for (int left = cell - 2; left >= 0 && lastOfRun; left--) {
            for (List<String> row : beside) {
                if (label.matcher(at(row, left)).matches()) {
                    return at(row, left + 1);
                }
            }
        }
        return "";
    }

    /** Between spaces, a unit in brackets belongs to the name before it, and names may hold single spaces. */
    private List<String> split(String line, Dialect dialect) {
        List<String> row = cells.split(line).texts();
        if (dialect.delimiter() == LineCells.BLANKS
                && row.size() != body.kinds().size()) {
            for (String gap : List.of("\\s{2,}+|\\t", "\\s++(?![(\\[])", "(?<=[)\\]])\\s++")) {
                List<String> joined = List.of(line.strip().split(gap, -1));
                if (joined.size() == body.kinds().size()) {
                    return joined;
                }
            }
            // An ISO date and its time of day fall into two cells under one name.
            if (body.kind(0) == CellKind.DATE && row.size() == body.kinds().size() - 1) {
                return cells.split("date " + line).texts();
            }
            return List.of();
        }
        return row;
    }

    private List<String> fromEnd(int count) {
        return count <= above.size() ? above.get(above.size() - count) : List.of();
    }

    private boolean isNumber(String text) {
        return kind(text) == CellKind.NUMBER;
    }

    private CellKind kind(String text) {
        return cells.split('"' + text.replace("\"", "") + '"').kind(0);
    }

    private static String at(List<String> row, int cell) {
        return cell < row.size() ? row.get(cell) : "";
    }
}
