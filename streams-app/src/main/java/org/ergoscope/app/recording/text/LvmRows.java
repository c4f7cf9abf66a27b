package org.ergoscope.app.recording.text;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.ergoscope.app.recording.table.BurstGaps;
import org.ergoscope.app.recording.table.RowChunk;
import org.ergoscope.app.recording.table.Rows;
import org.ergoscope.app.recording.table.Source;
import org.ergoscope.app.recording.table.TimeBase;
import org.ergoscope.app.recording.table.Timing;
import org.jspecify.annotations.Nullable;

/** The rows of some channels of an LVM file. A segment that starts later than the one before it ended follows a gap. */
final class LvmRows implements Rows {
    private final Source source;
    private final Lines lines;
    private final Dialect dialect;
    private final List<LvmChannel> chosen;
    private final Set<String> known;
    private final LvmChannel channel;
    private final LvmHeader present = new LvmHeader();
    private final BurstGaps gaps = new BurstGaps();
    private final Timing timing;
    private final double step;
    private final boolean timedByHeaders;
    private int least = DelimitedRows.FIRST_ROWS;

    /** For the present segment. There are no slots in one that holds other channels. */
    private RowParser parser;

    private int[] slots = new int[0];
    private boolean timed;
    private boolean inHeader = true;
    private long headerLine = 1;
    private long rowsInSegment;

    /** Of the last row: its time with {@link #shift} added, or, without times, its count. */
    private double last;

    private double shift;
    private double lastStart;
    private long rowsInLastSegment;

    LvmRows(Source source, Lines lines, Dialect dialect, List<LvmChannel> chosen, Set<String> known) {
        this.source = source;
        this.lines = lines;
        this.dialect = dialect;
        this.chosen = chosen;
        this.known = known;
        channel = chosen.get(0);
        timing = channel.timing();
        step = channel.step();
        timedByHeaders = channel.isTimedByHeaders();
        parser = parser(TimeBase.NONE);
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
        while (chunk.size < chunk.capacity() && (chunk.size < patience ? lines.next() : lines.nextIfReady())) {
            String problem = parser.parse(lines, chunk);
            LineCells cells = parser.cells();
            boolean tagged = cells.length(0) > 0 && (problem != null || !timed) && cells.kind(0) == CellKind.TEXT;
            if (present.isSpecial(cells)) {
                continue;
            }
            if (inHeader || tagged) {
                readHeader(cells);
            } else if (slots.length > 0 && cells.count() > 0 && !isPadding(cells)) {
                readRow(chunk, problem);
            }
        }
    }

    private void readRow(RowChunk chunk, @Nullable String problem) {
        if (problem == null) {
            place(chunk);
        } else if (!lines.isTerminated()) {
            source.note("The last line, %d, is cut short, and is left out.".formatted(lines.number()));
        } else if (!problem.equals(RowParser.PADDING)) {
            throw source.error(lines.number(), problem);
        }
    }

    private void readHeader(LineCells cells) {
        if (!inHeader) {
            if (!cells.text(0).matches("\\*\\*\\*.*|[A-Z][\\w ]*")) {
                throw source.error(lines.number(), "The line is neither a row nor part of a header.");
            }
            inHeader = true;
            headerLine = lines.number();
        } else if (slots.length > 0 && cells.kind(0) != CellKind.TEXT && cells.kind(slots[0]) == CellKind.NUMBER) {
            throw source.error(headerLine, "The header that starts here has no X_Value line before its rows.");
        }
        if (present.accept(cells)) {
            startSegment();
        }
    }

    private void startSegment() {
        if (!known.containsAll(present.keys())) {
            source.note("Later segments hold further channels. To read those, save the input as a complete file.");
        }
        slots = chosen.stream()
                .mapToInt(one -> present.cell(one.key))
                .filter(cell -> cell > 0)
                .toArray();
        if (slots.length > 0) {
            double stated = channel.header().number("Delta_X", channel.header().cell(channel.key));
            if (slots.length < chosen.size()) {
                throw source.error(
                        lines.number(),
                        "This segment holds only some of the channels. Read one at a time with --column.");
            } else if (Math.abs(present.number("Delta_X", slots[0]) / stated - 1) > 1e-6
                    && !source.options().ignoreTimes()) {
                throw source.error(
                        lines.number(),
                        "This segment has another rate than the first. Split the file here, or give --ignore-times with --rate.");
            }
            rowsInLastSegment = rowsInSegment > 0 ? rowsInSegment : rowsInLastSegment;
            rowsInSegment = 0;
        }
        int timeCell = slots.length > 0 ? channel.timeCell(present) : TimeBase.NONE;
        timed = timeCell != TimeBase.NONE;
        parser = parser(timeCell);
        inHeader = false;
    }

    private RowParser parser(int timeCell) {
        TimeCells time = timeCell == TimeBase.NONE ? null : TimeCells.number(timeCell);
        RowParser.RowShape shape =
                new RowParser.RowShape(time, 0, slots, 0, present.names().size() + 1);
        return new RowParser(source, dialect, shape, new Stamps(null), null);
    }

    /** A channel with fewer samples than its neighbours has empty cells below its last. */
    private boolean isPadding(LineCells cells) {
        return cells.length(slots[0]) == 0
                && Arrays.stream(slots).allMatch(slot -> cells.length(slot) == 0)
                && rowsInSegment >= present.number("Samples", slots[0])
                && present.number("Samples", slots[0])
                        < IntStream.range(1, present.names().size())
                                .mapToDouble(cell -> present.number("Samples", cell))
                                .filter(Double::isFinite)
                                .max()
                                .orElse(0);
    }

    private void place(RowChunk chunk) {
        double own = timed ? chunk.times[chunk.size] : rowsInSegment;
        if (rowsInSegment++ == 0) {
            joinSegment(own);
        }
        last = own + shift;
        chunk.times[chunk.size++] = last;
    }

    private void joinSegment(double own) {
        double start = channel.start(present);
        double skipped = gaps.skipped((start - lastStart) / step, rowsInLastSegment);
        lastStart = rowsInLastSegment == 0 ? 0 : start;
        if (timedByHeaders && Double.isFinite(start)) {
            shift = start;
        } else if (rowsInLastSegment > 0 && (!timed || own + shift <= last)) {
            shift = last + (1 + skipped) * (timed && step > 0 ? step : 1) - own;
        }
    }
}
