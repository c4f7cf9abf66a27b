package org.ergoscope.app.recording.text;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.ergoscope.app.recording.array.ArrayTree;
import org.ergoscope.app.recording.array.NodePath;
import org.ergoscope.app.recording.array.SpooledColumn;
import org.ergoscope.app.recording.table.Bounds;
import org.ergoscope.app.recording.table.ColumnNames;
import org.ergoscope.app.recording.table.CsvText;
import org.ergoscope.app.recording.table.ReadOptions;
import org.ergoscope.app.recording.table.Source;
import org.ergoscope.app.recording.table.Table;
import org.ergoscope.app.recording.table.UnitText;

/** Delimited text in which each line is a whole signal, perhaps after its name and unit. */
final class SignalsInRows {
    /** A line with fewer numbers than this is a row of samples, or metadata. */
    private static final int SHORTEST = 16;

    private static final int LONGEST_LINE = 32 << 20;
    private static final int PIECE = 1 << 16;

    private SignalsInRows() {}

    /** Whether lines have many more numbers than the file has lines, and no line above them names their cells. */
    static boolean isLayoutOf(Text text, List<String> head, Dialect dialect) {
        ReadOptions.SignalLayout given = text.source().options().signalsIn();
        if (given != null || text.source().options().follow()) {
            return given == ReadOptions.SignalLayout.ROWS;
        }
        LineCells cells = new LineCells(dialect);
        int width = 0;
        int lines = 0;
        long bytes = 0;
        for (String line : head) {
            List<CellKind> kinds = line.length() < 2 * SHORTEST - 1
                    ? List.of()
                    : cells.split(line).kinds();
            int values = (int) kinds.stream().filter(CellKind::isValue).count();
            if ((Collections.frequency(kinds, CellKind.TEXT) >= SHORTEST && values == 0)
                    || lines > Bounds.MOST_COLUMNS / 2) {
                return false;
            }
            width = Math.max(width, values);
            lines += values > 0 ? 1 : 0;
            bytes += line.length() + 1;
        }
        double all = text.isWhole() ? lines : (double) lines * text.source().size() / bytes;
        return width > Bounds.MOST_COLUMNS || (width >= SHORTEST && all > 0 && width > 2 * all);
    }

    static Table read(Text text, Dialect dialect) throws IOException {
        Source source = text.source();
        if (source.options().follow()) {
            throw source.cannotFollow("A file with a line for each signal");
        } else if (source.options().signalsIn() == null) {
            source.note(
                    "Each line is read as a signal, since the lines are few and long. If not, give --signals-in columns.");
        }
        ArrayTree tree = new ArrayTree(source, ArrayTree.ArrayOrder.COLUMNS);
        for (Lines lines = text.lines(LONGEST_LINE); lines.next(); ) {
            if (lines.number() > Bounds.MOST_ARRAYS) {
                throw source.error(
                        "It has over 10,000 lines, too many for each to be a signal. Give --signals-in columns.");
            }
            addLine(source, lines, dialect, tree);
        }
        return tree.table("text with %s, a line for each signal".formatted(dialect.describe()));
    }

    /** The line is split a piece at a time, so that its cells need little memory. */
    private static void addLine(Source source, Lines lines, Dialect dialect, ArrayTree tree) throws IOException {
        LineCells cells = new LineCells(dialect);
        Stamps stamps = new Stamps(source.options().dateOrder());
        SpooledColumn values = new SpooledColumn(source);
        List<String> labels = new ArrayList<>();
        boolean ofStamps = false;
        for (int from = lines.start(), to; from < lines.end(); from = to + 1) {
            to = Math.min(lines.end(), from + PIECE);
            while (to < lines.end() && !cells.isDelimiter(lines.buffer()[to])) {
                to++;
            }
            cells.split(lines.buffer(), from, to);
            if (from == lines.start() && cells.isComment()) {
                return;
            }
            int count = to == lines.end() || dialect.delimiter() == LineCells.BLANKS
                    ? cells.count()
                    : cells.separators() + 1;
            for (int cell = 0; cell < count; cell++) {
                if (values.length() == 0) {
                    CellKind kind = cells.kind(cell);
                    ofStamps = kind == CellKind.STAMP;
                    if (kind == CellKind.TEXT || (kind == CellKind.EMPTY && cell == 0)) {
                        labels.add(labels.size() < 2 ? cells.text(cell) : "");
                        continue;
                    }
                }
                double value = ofStamps ? cells.stamp(stamps, cell, cell, 0) : cells.number(cell, 0);
                if (value == Numbers.BAD && values.length() >= SHORTEST) {
                    throw source.error(
                            lines.number(),
                            "'%s' is not a number. Mend it, or empty it to mark a missing sample."
                                    .formatted(ColumnNames.excerpt(cells.text(cell))));
                } else if (value == Numbers.BAD) {
                    tree.skip(
                            NodePath.ROOT.child("line " + lines.number()),
                            "it mixes numbers and words. Mend it if it is a signal.");
                    return;
                }
                values.add(value);
            }
        }
        NodePath path = NodePath.ROOT.child(labels.isEmpty() ? "" : CsvText.unguarded(labels.get(0)));
        if (values.length() == 1) {
            tree.facts().put(path, values.get(0));
        } else if (values.length() > 1) {
            tree.add(path, values, labels.size() > 1 ? UnitText.unbracketed(labels.get(1)) : null, ofStamps);
        }
    }
}
