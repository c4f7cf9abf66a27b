package org.ergoscope.app.recording.text;

import java.io.IOException;
import java.util.Set;
import org.ergoscope.app.input.InputException;
import org.ergoscope.app.recording.table.RowChunk;
import org.ergoscope.app.recording.table.Rows;
import org.ergoscope.app.recording.table.Source;
import org.ergoscope.app.recording.table.Timing;
import org.jspecify.annotations.Nullable;

/** The rows of a delimited file, and what becomes of the lines among them that are no rows. */
final class DelimitedRows implements Rows {
    /** A live input's first chunk waits for this many rows, since it settles the rate. */
    static final int FIRST_ROWS = 24;

    private static final int LONGEST_FOOTER = 100;
    private static final int MOST_BLANK_LINES = 1 << 21;

    private final Source source;
    private final Lines lines;
    private final @Nullable PlainRow plain;
    private final RowParser parser;
    private final Timing timing;
    private final Set<String> headerLabels;
    private int least = FIRST_ROWS;

    /** Words that are a footer if no row follows, and an error if one does. */
    private @Nullable InputException stray;

    private long strayLine;
    private long blankLine;
    private long blankLines;

    /** Empty rows in a file without times: missing samples, unless they only pad its end. */
    private long emptyRows;

    private boolean lineHeld;

    DelimitedRows(Source source, Lines lines, RowParser parser, Timing timing, Set<String> headerLabels) {
        this.source = source;
        this.lines = lines;
        this.parser = parser;
        plain = parser.plain();
        this.timing = timing;
        this.headerLabels = headerLabels;
    }

    /** A header's line without its numbers, by which it is known when it comes again before the next burst. */
    static String label(String line) {
        return line.replaceAll("[-+.,\\d]++([eE][-+]?\\d++)?", "").strip();
    }

    @Override
    public Timing timing() {
        return timing;
    }

    @Override
    public double progress() {
        return source.progress();
    }

    @Override
    public void read(RowChunk chunk) throws IOException {
        int patience = source.options().follow() ? least : Integer.MAX_VALUE;
        least = 1;
        while (chunk.size < chunk.capacity()) {
            if (!lineHeld && !(chunk.size < patience ? lines.next() : lines.nextIfReady())) {
                if (stray != null && chunk.size < patience) {
                    source.note("The text from line %d on holds no rows, and is left out.".formatted(strayLine));
                }
                return;
            }
            lineHeld = false;
            String problem = plain != null && plain.parse(lines, chunk) ? null : parser.parse(lines, chunk);
            if (problem != null) {
                skip(problem);
            } else if (stray != null) {
                throw stray;
            } else if (emptyRows > 0) {
                addEmptyRow(chunk);
            } else {
                chunk.size++;
                blankLines = 0;
                noteBlankLine();
            }
        }
    }

    private void addEmptyRow(RowChunk chunk) {
        for (double[] column : chunk.values) {
            column[chunk.size] = Double.NaN;
        }
        chunk.size++;
        emptyRows--;
        lineHeld = true;
    }

    private void noteBlankLine() {
        if (blankLine > 0) {
            source.note("Blank lines such as line %d are skipped. If they stand for missing samples, write NaN there."
                    .formatted(blankLine));
            blankLine = -1;
        }
    }

    private void skip(String problem) {
        LineCells cells = parser.cells();
        if (cells.count() == 0) {
            if (cells.separators() <= 0 && ++blankLines > MOST_BLANK_LINES) {
                throw source.error(
                        lines.number(), "Over two million blank lines end here, which is past the limit. Remove them.");
            }
            if (timing.kind() == Timing.Kind.NOTHING) {
                boolean blank = lines.text().trim().isEmpty() && cells.separators() <= 0;
                emptyRows += blank ? 0 : 1;
                blankLine = blank && blankLine == 0 ? lines.number() : blankLine;
            }
            return;
        }
        if (problem.equals(RowParser.PADDING) && cells.kind(0) != CellKind.TEXT) {
            return;
        }
        String label = label(lines.text());
        if (cells.isComment() || (headerLabels.contains(label) && cells.kinds().contains(CellKind.TEXT))) {
            return;
        }
        if (!lines.isTerminated() && stray == null) {
            source.note("The last line, %d, is cut short or is no row, and is left out.".formatted(lines.number()));
        } else if (stray != null) {
            if (lines.number() - strayLine > LONGEST_FOOTER) {
                throw stray;
            }
        } else if (cells.kind(0) == CellKind.TEXT && !cells.looksNumeric(0)) {
            stray = source.error(lines.number(), problem);
            strayLine = lines.number();
        } else {
            throw source.error(lines.number(), problem);
        }
    }
}
