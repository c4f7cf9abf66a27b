package org.ergoscope.app.recording.text;

import org.ergoscope.app.recording.table.Axis;
import org.ergoscope.app.recording.table.Chunk;
import org.ergoscope.app.recording.table.Names;
import org.ergoscope.app.recording.table.Source;
import org.jspecify.annotations.Nullable;

/** Turns one line of a delimited file into a row, or says why it is none. */
final class RowParser {
    private final Source source;
    private final Dialect dialect;
    private final Cells cells;
    private final int timeCell;
    private final long base;
    private final @Nullable Stamps stamps;
    private final int dateCell;
    private final int[] chosen;
    private final int fewest;
    private final int most;
    private long guessedDay = Long.MIN_VALUE;

    /**
     * Where a row has its time.
     *
     * @param cell {@link Axis#NONE} in a row without one
     * @param dateCell where a stamp starts
     * @param stamps null when times are plain numbers
     */
    record Clock(
            int cell, int dateCell, long base, @Nullable Stamps stamps) {}

    /** Prepares for rows of {@code fewest} to {@code most} cells. */
    RowParser(Source source, Dialect dialect, Clock clock, int[] chosen, int fewest, int most) {
        this.source = source;
        this.dialect = dialect;
        this.cells = new Cells(dialect);
        this.timeCell = clock.cell;
        this.dateCell = clock.dateCell;
        this.base = clock.base;
        this.stamps = clock.stamps;
        this.chosen = chosen;
        this.fewest = fewest;
        this.most = most;
    }

    PlainRow plain() {
        return new PlainRow(dialect, new Clock(timeCell, dateCell, base, stamps), chosen, fewest);
    }

    /** The cells of the line that was parsed last. */
    Cells cells() {
        return cells;
    }

    /** Writes the row after the chunk's last, without counting it. Gives null, or why the line is no row. */
    @Nullable
    String parse(Lines lines, Chunk chunk) {
        int count = cells.split(lines).count();
        int row = chunk.size;
        if (cells.isComment()) {
            return "The line is a comment.";
        }
        if (timeCell != Axis.NONE) {
            double time = stamps == null ? cells.number(timeCell, base) : stamp(stamps, lines.number());
            if (!Double.isFinite(time)) {
                return "'%s' in cell %d is no time. Mend the row, or start its line with # to skip it."
                        .formatted(Names.excerpt(cells.text(timeCell)), timeCell + 1);
            }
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
        return count < fewest || count > most ? miscounted(lines.isTerminated()) : null;
    }

    private double stamp(Stamps parser, long line) {
        double time = cells.stamp(parser, dateCell, timeCell, base);
        if (parser.guessed() && time != Numbers.BAD && parser.day() != guessedDay) {
            String doubt = "The date '%s' could have the day or the month first"
                    .formatted(Names.excerpt(cells.text(dateCell)));
            if (guessedDay != Long.MIN_VALUE) {
                throw source.error(
                        line,
                        "The date changes, and the first could have the day or the month first. Give --date-order dmy or mdy.");
            }
            source.note(doubt + ", and is read month first. If that is wrong, give --date-order dmy.");
            guessedDay = parser.day();
        }
        return time;
    }

    /** Empty cells at the end are missing samples, and words after the last column are a remark. */
    private @Nullable String miscounted(boolean terminated) {
        int count = cells.count();
        boolean fine = count > most
                ? cells.kind(most) == Cells.Kind.TEXT && !cells.looksNumeric(most)
                : cells.separators() >= fewest - 1 || (terminated && count == 1 && timeCell == 0);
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
        return "'%s' in cell %d is not a number. %s".formatted(Names.excerpt(text), cell + 1, fix);
    }
}
