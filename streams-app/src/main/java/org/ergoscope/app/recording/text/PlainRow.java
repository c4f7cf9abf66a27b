package org.ergoscope.app.recording.text;

import java.util.Arrays;
import org.ergoscope.app.recording.table.RowChunk;

/**
 * The quick way through the usual row: bare numbers between single delimiters, read in one pass without splitting the
 * line first. It accepts only lines that {@link RowParser} would read in the same way, and leaves it all others.
 */
final class PlainRow {
    private static final int UNUSED = -1;
    private static final int TIME = -2;

    private final Numbers numbers;
    private final byte delimiter;
    private final long base;

    /** For each cell, its column in the chunk, or one of the constants above. Empty where no row can be plain. */
    private final int[] uses;

    PlainRow(Dialect dialect, RowParser.RowShape shape) {
        numbers = new Numbers(dialect.decimal());
        delimiter = (byte) dialect.delimiter();
        base = shape.base();
        TimeCells time = shape.time();
        int[] chosen = shape.chosen();
        boolean possible = (time == null || (time.isPlain() && time.cell() < shape.fewest()))
                && dialect.delimiter() != dialect.decimal()
                && Arrays.stream(chosen).allMatch(cell -> cell < shape.fewest());
        uses = new int[possible ? shape.fewest() : 0];
        Arrays.setAll(uses, cell -> time != null && cell == time.cell() ? TIME : UNUSED);
        for (int column = 0; possible && column < chosen.length; column++) {
            uses[chosen[column]] = column;
        }
    }

    /** Writes the row after the chunk's last, without counting it; false when the line is not plain. */
    boolean parse(Lines lines, RowChunk chunk) {
        byte[] bytes = lines.buffer();
        int at = lines.start();
        int to = lines.end();
        for (int use : uses) {
            if (at >= to) {
                return false;
            }
            if (use == UNUSED) {
                at = skip(bytes, at, to);
            } else {
                double value = numbers.scan(bytes, at, to, use == TIME ? base : 0);
                (use == TIME ? chunk.times : chunk.values[use])[chunk.size] = value;
                at = Double.isFinite(value) ? numbers.end() : -1;
            }
            if (at < 0 || (at < to && bytes[at] != delimiter)) {
                return false;
            }
            at++;
        }
        chunk.lines[chunk.size] = lines.number();
        return at >= to && uses.length > 0;
    }

    /** The end of a cell made of the characters of numbers, or -1 if it has none. */
    private int skip(byte[] bytes, int from, int to) {
        int at = from;
        while (at < to && bytes[at] != delimiter && bytes[at] >= '+' && bytes[at] != '/' && bytes[at] != ';') {
            at++;
        }
        return at > from ? at : -1;
    }
}
