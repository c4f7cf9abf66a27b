package org.ergoscope.app.recording.text;

import java.io.IOException;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.ergoscope.app.recording.table.Axis;
import org.ergoscope.app.recording.table.Chunk;
import org.ergoscope.app.recording.table.Rows;
import org.ergoscope.app.recording.table.Source;
import org.ergoscope.app.recording.table.Timing;
import org.jspecify.annotations.Nullable;

/** The rows of an LVM file. A segment that starts later than the one before it ended follows a gap. */
final class LvmRows implements Rows {
    private final Source source;
    private final Lines lines;
    private final RowParser parser;
    private final LvmHeader first;
    private final LvmHeader present = new LvmHeader();
    private final int[] slots;
    private final int column;
    private final boolean timed;
    private final double step;
    private final long base;
    private final Timing timing;
    private int least = DelimitedRows.FIRST_ROWS;

    private boolean inHeader = true;
    private long headerLine = 1;
    private long rowsInSegment;

    /** Of the last row: its time with {@link #shift} added, or, without times, its count. */
    private double last;

    private double shift;
    private double lastStart;
    private long rowsInLastSegment;

    LvmRows(Source source, Lines lines, Dialect dialect, LvmHeader first, int timeCell, int[] slots) {
        this.source = source;
        this.lines = lines;
        this.first = first;
        this.slots = slots;
        timed = timeCell != Axis.NONE;
        column = slots[0];
        step = first.number("Delta_X", column);
        double began = first.began(column, 0);
        base = Double.isNaN(began) ? 0 : (long) began;
        // Times that count from LabVIEW's epoch need no date.
        double start = first.number("X0", column) > 1e9 && timed ? Timing.fromLabView(0) : began;
        timing = new Timing(timed ? Timing.Kind.TIMES : Timing.Kind.COUNTS, Timing.nanos(start), 1, 1 / step);
        parser = new RowParser(
                source,
                dialect,
                new RowParser.Clock(timeCell, timeCell, 0, null),
                slots,
                0,
                first.names().size() + 1);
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
    public void read(Chunk chunk) throws IOException {
        int patience = source.options().follow() ? least : Integer.MAX_VALUE;
        least = 1;
        while (chunk.size < chunk.capacity() && (chunk.size < patience ? lines.next() : lines.nextIfReady())) {
            String problem = parser.parse(lines, chunk);
            Cells cells = parser.cells();
            if (inHeader || (cells.length(0) > 0 && (problem != null || !timed) && cells.kind(0) == Cells.Kind.TEXT)) {
                readHeader(cells);
            } else if (cells.count() > 0 && !isPadding(cells)) {
                readRow(chunk, problem);
            }
        }
    }

    private void readRow(Chunk chunk, @Nullable String problem) {
        if (problem == null) {
            place(chunk);
        } else if (lines.isTerminated()) {
            throw source.error(lines.number(), problem);
        } else {
            source.note("The last line, %d, is cut short, and is left out.".formatted(lines.number()));
        }
    }

    private void readHeader(Cells cells) {
        String tag = cells.text(0);
        if (!inHeader) {
            if (!tag.matches("\\*\\*\\*.*|[A-Z][\\w ]*")) {
                throw source.error(lines.number(), "The line is neither a row nor part of a header.");
            }
            inHeader = true;
            headerLine = lines.number();
        } else if (!present.names().isEmpty() && isRow(cells)) {
            throw source.error(headerLine, "The header that starts here has no X_Value line before its rows.");
        }
        present.accept(cells);
        if (tag.equals(LvmHeader.NAMES)) {
            startSegment();
        }
    }

    private boolean isRow(Cells cells) {
        return cells.kind(0) != Cells.Kind.TEXT && cells.kind(column) == Cells.Kind.NUMBER;
    }

    private void startSegment() {
        if (!present.names().equals(first.names())
                || !present.text("Delta_X", column).equals(first.text("Delta_X", column))) {
            throw source.error(
                    lines.number(),
                    "This segment has other channels or another rate than the first. Split the file here.");
        }
        inHeader = false;
        rowsInLastSegment = rowsInSegment;
        rowsInSegment = 0;
    }

    /** A channel with fewer samples than its neighbours has empty cells below its last. */
    private boolean isPadding(Cells cells) {
        return cells.length(column) == 0
                && Arrays.stream(slots).allMatch(slot -> cells.length(slot) == 0)
                && rowsInSegment >= present.number("Samples", column)
                && present.number("Samples", column)
                        < IntStream.range(1, first.names().size())
                                .mapToDouble(cell -> present.number("Samples", cell))
                                .filter(Double::isFinite)
                                .max()
                                .orElse(0);
    }

    private void place(Chunk chunk) {
        double own = timed ? chunk.times[chunk.size] : rowsInSegment;
        if (rowsInSegment++ == 0) {
            joinSegment(own);
        }
        last = own + shift;
        chunk.times[chunk.size++] = last;
    }

    /** Headers round the step and take their times from the host's clock, so a segment may seem 1 % early or late. */
    private void joinSegment(double own) {
        double offset = present.number("X0", column) - first.number("X0", column);
        double start = offset != 0 ? offset : present.began(column, base) - first.began(column, base);
        double late = (start - lastStart) / step - rowsInLastSegment;
        lastStart = start;
        if (rowsInLastSegment > 0 && (!timed || own + shift <= last)) {
            double skipped =
                    Math.abs(late) > Math.max(1.5, 0.01 * rowsInLastSegment) ? Math.max(1, Math.rint(late)) : 0;
            shift = last + (1 + skipped) * (timed && step > 0 ? step : 1) - own;
        }
    }
}
