package org.ergoscope.app.recording.text;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.ergoscope.app.recording.table.Source;

/**
 * Where the rows of samples start in a delimited file, and what their cells hold. Rows are the commonest shape of line
 * that has numbers; whatever stands above the first of them is the header.
 *
 * @param first the 0-based line of the first row
 * @param kinds what each cell of a row usually holds
 */
record TableBody(int first, List<CellKind> kinds) {
    private static final int LOOK_AHEAD = 4;
    private static final Pattern DECIMAL = Pattern.compile("\\d[.,]\\d{2}");

    static TableBody find(Source source, List<String> head, LineCells cells) {
        List<List<CellKind>> lines = head.stream()
                .map(line -> cells.split(line).isComment() ? List.<CellKind>of() : cells.kinds())
                .toList();
        TableBody shape = new TableBody(0, usualKinds(source, lines));
        for (int line = 0; line < lines.size(); line++) {
            if (shape.isRow(lines.get(line), cells.split(head.get(line))) && !shape.precedesHeader(lines, line)) {
                boolean damagedFirst = line > 1
                        && shape.isNames(lines.get(line - 2))
                        && shape.isDamagedRow(cells.split(head.get(line - 1)));
                return new TableBody(damagedFirst ? line - 1 : line, shape.kinds);
            }
        }
        throw noRows(source);
    }

    CellKind kind(int cell) {
        return cell < kinds.size() ? kinds.get(cell) : CellKind.EMPTY;
    }

    /** Whether a line has a number or a time where the rows have one. */
    boolean hasValue(LineCells line) {
        for (int cell = 0; cell < kinds.size(); cell++) {
            if (kind(cell).isValue() && line.kind(cell).isValue()) {
                return !line.isComment();
            }
        }
        return false;
    }

    /** The cells that hold numbers or times. */
    int[] values() {
        return IntStream.range(0, kinds.size())
                .filter(cell -> kind(cell).isValue())
                .toArray();
    }

    private static List<CellKind> usualKinds(Source source, List<List<CellKind>> lines) {
        Map<BitSet, Double> votes = new LinkedHashMap<>();
        for (List<CellKind> line : lines) {
            if (line.contains(CellKind.NUMBER)) {
                votes.merge(words(line), line.get(0) == CellKind.TEXT ? 0.01 : 1, Double::sum);
            }
        }
        if (votes.isEmpty()) {
            throw noRows(source);
        }
        BitSet usual =
                Collections.max(votes.entrySet(), Map.Entry.comparingByValue()).getKey();
        List<Map<CellKind, Integer>> counts = new ArrayList<>();
        int rows = 0;
        for (List<CellKind> line : lines) {
            if (line.stream().anyMatch(kind -> kind.isValue() || kind == CellKind.MISSING)
                    && words(line).equals(usual)) {
                rows++;
                for (int cell = 0; cell < line.size(); cell++) {
                    if (cell == counts.size()) {
                        counts.add(new EnumMap<>(CellKind.class));
                    }
                    counts.get(cell)
                            .merge(
                                    line.get(cell) == CellKind.MISSING ? CellKind.NUMBER : line.get(cell),
                                    1,
                                    Integer::sum);
                }
            }
        }
        // A cell that only a stray line fills is no column.
        int least = rows > 20 ? 3 : 1;
        List<CellKind> kinds =
                counts.stream().map(count -> commonest(count, least)).toList();
        int width = kinds.size();
        while (width > 0 && kinds.get(width - 1) == CellKind.EMPTY) {
            width--;
        }
        if (kinds.stream().noneMatch(CellKind::isValue)) {
            throw noRows(source);
        }
        return kinds.subList(0, width);
    }

    private static CellKind commonest(Map<CellKind, Integer> counts, int least) {
        return counts.entrySet().stream()
                .filter(count -> count.getKey() != CellKind.EMPTY && count.getValue() >= least)
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .orElse(CellKind.EMPTY);
    }

    private static BitSet words(List<CellKind> line) {
        BitSet words = new BitSet();
        for (int cell = 0; cell < line.size(); cell++) {
            words.set(cell, line.get(cell) == CellKind.TEXT);
        }
        return words;
    }

    /** A damaged number does not make its line a header: the row is kept, so that reading it names the damage. */
    private boolean isRow(List<CellKind> line, LineCells cells) {
        boolean labelled =
                !line.isEmpty() && line.get(0) == CellKind.TEXT && kind(0) == CellKind.EMPTY && kind(1).isValue();
        int[] values = values();
        int found = 0;
        for (int cell : values) {
            CellKind kind = cell < line.size() ? line.get(cell) : CellKind.EMPTY;
            if (kind == kind(cell)
                    || (kind == CellKind.MISSING && !cells.text(cell).matches("[-*?]+"))) {
                found++;
            } else if (kind.isValue() || (kind == CellKind.TEXT && found == 0 && !isDamaged(cells, cell))) {
                return false;
            }
        }
        // pandas numbers the columns that have no names.
        boolean numbered = cells.length(0) == 0
                && cells.count() > 1
                && IntStream.range(1, cells.count())
                        .allMatch(cell -> cells.text(cell).equals(Integer.toString(cell - 1)));
        return found > 0
                && !labelled
                && !(numbered && kind(0).isValue())
                && (found == values.length || cells.separators() >= values[values.length - 1]);
    }

    /** Whether a line under the names is a row but for one cell, which has digits among its words. */
    private boolean isDamagedRow(LineCells line) {
        int[] odd = IntStream.of(values())
                .filter(cell -> line.kind(cell) != kind(cell))
                .toArray();
        return odd.length == 1
                && values().length > 1
                && line.count() == kinds.size()
                && !line.isComment()
                && line.text(odd[0]).matches("(?s)(.*\\s)?[-+]?\\d[\\d.,]*");
    }

    private static boolean isDamaged(LineCells cells, int cell) {
        return cells.looksNumeric(cell)
                || (cells.kind(cell + 1) == CellKind.NUMBER
                        && DECIMAL.matcher(cells.text(cell)).find());
    }

    /** Numbers above the line of names, such as a count of rows, belong to the header. */
    private boolean precedesHeader(List<List<CellKind>> lines, int line) {
        return values().length > 1
                && lines.subList(Math.max(0, line - 2), line).stream().noneMatch(this::isNames)
                && IntStream.range(line + 1, Math.min(lines.size() - 1, line + LOOK_AHEAD))
                        .anyMatch(below -> isNames(lines.get(below)));
    }

    private boolean isNames(List<CellKind> line) {
        return IntStream.of(values()).allMatch(cell -> cell < line.size() && line.get(cell) == CellKind.TEXT);
    }

    private static RuntimeException noRows(Source source) {
        return source.error("There are no rows of numbers. Expected a table with a row for each sample.");
    }
}
