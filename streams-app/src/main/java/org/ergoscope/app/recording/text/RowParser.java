package org.ergoscope.app.recording.text;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.ergoscope.app.recording.table.ColumnNames;
import org.ergoscope.app.recording.table.RowChunk;
import org.ergoscope.app.recording.table.Source;
import org.jspecify.annotations.Nullable;

/** Turns one line of a delimited file into a row, or says why it is none. */
final class RowParser {
    /** Why a line is no row where the chosen signals have ended, and longer ones go on beside them. */
    static final String PADDING = "The row has no time and no sample.";

    private final Source source;
    private final Dialect dialect;
    private final LineCells cells;
    private final RowShape shape;
    private final Stamps stamps;
    private final @Nullable ToDoubleFunction<LineCells> label;
    private long guessedDay = Long.MIN_VALUE;

    /**
     * Rows of {@code fewest} to {@code most} cells.
     *
     * @param time null in rows without one
     * @param base what is taken off each time
     * @param chosen the cells that are read
     */
    record RowShape(@Nullable TimeCells time, long base, int[] chosen, int fewest, int most) {}

    /** With {@code label}, each row gets one more value, which that function gives. */
    RowParser(
            Source source,
            Dialect dialect,
            RowShape shape,
            Stamps stamps,
            @Nullable ToDoubleFunction<LineCells> label) {
        this.source = source;
        this.dialect = dialect;
        this.cells = new LineCells(dialect);
        this.shape = shape;
        this.stamps = stamps;
        this.label = label;
    }

    /** Null where every row needs its cells split. */
    @Nullable
    PlainRow plain() {
        return label == null ? new PlainRow(dialect, shape) : null;
    }

    /** The cells of the line that was parsed last. */
    LineCells cells() {
        return cells;
    }

    /** Writes the row after the chunk's last, without counting it. Gives null, or why the line is no row. */
    @Nullable
    String parse(Lines lines, RowChunk chunk) {
        int count = cells.split(lines).count();
        int row = chunk.size;
        if (cells.isComment()) {
            return "The line is a comment.";
        }
        TimeCells timeCells = shape.time;
        int[] chosen = shape.chosen;
        if (timeCells != null) {
            double time = timeCells.read(cells, stamps, shape.base);
            if (!Double.isFinite(time)) {
                int cell = timeCells.cell();
                return cells.length(cell) == 0 && Arrays.stream(chosen).allMatch(own -> cells.length(own) == 0)
                        ? PADDING
                        : "'%s' in cell %d is no time. Mend the row, or start its line with # to skip it."
                                .formatted(ColumnNames.excerpt(cells.text(cell)), cell + 1);
            }
            checkDateOrder(timeCells, lines.number());
            chunk.times[row] = time;
        }
        for (int i = 0; i < chosen.length; i++) {
            double value = cells.number(chosen[i], 0);
            if (value == Numbers.BAD) {
                return unreadable(chosen[i]);
            }
            chunk.values[i][row] = value;
        }
        chunk.lines[row] = lines.number();
        String problem = count < shape.fewest || count > shape.most ? miscounted(lines.isTerminated()) : null;
        if (problem == null && label != null) {
            chunk.values[chosen.length][row] = label.applyAsDouble(cells);
        }
        return problem;
    }

    private void checkDateOrder(TimeCells time, long line) {
        if (stamps.guessed() && stamps.day() != guessedDay) {
            String doubt = "The date '%s' could have the day or the month first"
                    .formatted(ColumnNames.excerpt(cells.text(time.first())));
            if (guessedDay != Long.MIN_VALUE) {
                throw source.error(
                        line,
                        "The date changes, and the first could have the day or the month first. Give --date-order dmy or mdy.");
            }
            source.note(doubt + ", and is read month first. If that is wrong, give --date-order dmy.");
            guessedDay = stamps.day();
        }
    }

    /** Empty cells at the end are missing samples, and words after the last column are a remark. */
    private @Nullable String miscounted(boolean terminated) {
        int count = cells.count();
        int fewest = shape.fewest;
        int most = shape.most;
        boolean fine = count > most
                ? cells.kind(most) == CellKind.TEXT && !cells.looksNumeric(most)
                : cells.separators() >= fewest - 1
                        || (terminated && count == 1 && shape.time != null && shape.time.cell() == 0);
        if (fine && count > 0) {
            return null;
        }
        return "The row has %d cells where others have %d. Mend it, or check --delimiter and --decimal."
                .formatted(count, count > most ? most : fewest);
    }

    private String unreadable(int cell) {
        String text = cells.text(cell);
        String fix = text.matches("[-+]?\\d*[.,]\\d+([eE][-+]?\\d+)?") && text.indexOf(dialect.decimal()) < 0
                ? "Earlier rows do not use this decimal mark: give --decimal, or use one mark throughout."
                : "Mend the cell, empty it to mark a missing sample, or start the line with # to skip it.";
        return "'%s' in cell %d is not a number. %s".formatted(ColumnNames.excerpt(text), cell + 1, fix);
    }
}
