package org.ergoscope.app.recording;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.ergoscope.app.input.Block;
import org.ergoscope.app.input.InputException;
import org.ergoscope.app.recording.array.ReversedRows;
import org.ergoscope.app.recording.table.Column;
import org.ergoscope.app.recording.table.RowChunk;
import org.ergoscope.app.recording.table.Rows;
import org.ergoscope.app.recording.table.Source;
import org.ergoscope.app.recording.table.Table;
import org.ergoscope.app.recording.table.Timing;
import org.jspecify.annotations.Nullable;

/** Cuts a table's rows into blocks. The first chunk of rows settles the rate, and whether times are even. */
final class Blocks {
    private final Source source;
    private Rows rows;
    private final Timing timing;
    private final RowChunk chunk;
    private final List<String> names = new ArrayList<>();
    private final @Nullable String unit;
    private final double firstTime;
    private final long start;

    private @Nullable GapFinder gaps;
    private double rate;
    private boolean rateKnown = true;
    private boolean noted;

    /** The next row of the chunk, and the row that a message would be about. */
    private int next;

    private int current;
    private long rowsBefore;
    private long index;

    /** What {@link #gaps} said of the next row, when that row ended the last block. */
    private long pendingSkip;

    private double seconds = Double.NEGATIVE_INFINITY;

    Blocks(Source source, Table table, List<Column> columns) throws IOException {
        this.source = source;
        for (Column column : columns) {
            names.add(names.contains(column.name()) ? column.name() + " " + (names.size() + 1) : column.name());
        }
        unit = columns.get(0).unit();
        rows = table.rows(columns);
        timing = rows.timing();
        chunk = new RowChunk(columns.size());
        rows.read(chunk);
        if (isNewestFirst()) {
            if (source.options().follow()) {
                throw source.cannotFollow("A file with its newest row first");
            }
            source.note(
                    "The rows run from newest to oldest, and are read from the oldest. To keep their order, give --ignore-times with --rate.");
            rows = new ReversedRows(source, rows, chunk);
            rows.read(chunk);
        }
        firstTime = chunk.times[0];
        settleRate();
        double offset = switch (timing.kind()) {
            case NOTHING -> 0;
            case COUNTS -> firstTime / rate;
            case TIMES -> firstTime * timing.unit();
        };
        boolean representable = Math.abs(timing.origin() * 1e-9 + offset) < 7e9;
        start = representable ? timing.origin() + Timing.nanos(offset) : 0;
    }

    private boolean isNewestFirst() {
        int rises = 0;
        int falls = 0;
        for (int row = 1; row < chunk.size; row++) {
            rises += chunk.times[row] > chunk.times[row - 1] ? 1 : 0;
            falls += chunk.times[row] < chunk.times[row - 1] ? 1 : 0;
        }
        return timing.kind() == Timing.Kind.TIMES && !source.options().ignoreTimes() && falls > 20L * rises;
    }

    private void settleRate() {
        Double given = source.options().rate();
        rate = timing.rate();
        if (timing.kind() != Timing.Kind.NOTHING && !source.options().ignoreTimes() && chunk.size > 1) {
            boolean counts = timing.kind() == Timing.Kind.COUNTS;
            Optional<TimeStep> step = counts ? Optional.of(TimeStep.COUNTING) : TimeStep.of(chunk.times, chunk.size);
            if (step.isPresent()) {
                gaps = new GapFinder(step.get(), this::noteOnce, this::error);
                rate = counts ? rate : step.get().rate(timing.unit(), rate);
                doubtTimes(step.get());
            } else if (rate != 0 && isCoarse()) {
                source.note(
                        "The times are too coarse to show gaps, so the rows are read at the rate that the header gives.");
            } else if (given == null) {
                acceptUneven();
                return;
            } else {
                source.note("The times are not evenly spaced, but with --rate the rows are read as if they were.");
                rate = 0;
            }
        }
        if (given == null && timing.doubt() != null) {
            source.note(timing.doubt());
        }
        if (given != null) {
            if (rate != 0 && Math.abs(given / rate - 1) > 1e-3) {
                source.note(String.format(Locale.ROOT, "The file's rate is %.6g Hz, but --rate overrides it.", rate));
            }
            rate = given;
        } else if (rate == 0) {
            source.note(
                    "No sample rate is given, so times and frequencies are per sample. Give --rate HZ for real ones.");
            rate = 1;
            rateKnown = false;
        } else if (!Timing.plausible(rate)) {
            throw source.error(
                    "The times give a rate of %s Hz. Check them, or give --time-unit or --rate.".formatted(rate));
        }
    }

    private void doubtTimes(TimeStep step) {
        if (source.options().rate() != null || Math.abs(timing.rate() / rate - 1) <= 0.03) {
            return;
        }
        if (timing.rate() > 0) {
            source.note(String.format(
                    Locale.ROOT,
                    "The file states %.6g Hz, but its times give %.6g Hz, which is used. If that is wrong, give --time-unit or --rate.",
                    timing.rate(),
                    rate));
        } else if (step.sharing() > 1) {
            source.note(
                    "Each time stands in about %d rows, which are read as evenly spaced samples of one signal. If they belong to several, name the column that tells them apart 'channel'."
                            .formatted(step.sharing()));
        }
    }

    /** A spreadsheet that saves a file again may keep only three digits of each time. */
    private boolean isCoarse() {
        return Arrays.stream(chunk.times, 0, chunk.size).distinct().count() <= chunk.size / 2;
    }

    private void acceptUneven() {
        if (chunk.times[chunk.size - 1] <= firstTime) {
            throw source.error(
                    "The times do not increase. Sort the rows by time, or give --rate to read them in their order, or --time-column.");
        }
        source.note(
                "The times are not evenly spaced, so each row is a single sample. Give --rate to read them as even, or --time-column none if they are a signal.");
        rate = Block.UNKNOWN_RATE;
        rateKnown = false;
    }

    void requireRows() {
        if (chunk.size == 0) {
            throw source.error("Column '%s' has no samples.".formatted(names.get(0)));
        }
    }

    List<String> names() {
        return List.copyOf(names);
    }

    @Nullable
    String unit() {
        return unit;
    }

    double rate() {
        return rate;
    }

    boolean rateKnown() {
        return rateKnown;
    }

    double progress() {
        return rows.progress();
    }

    /** The time of the last block after that of the first row, free of the rounding to nanoseconds. */
    double seconds() {
        return seconds;
    }

    /** Gives no more blocks. */
    void end() {
        chunk.size = 0;
    }

    private boolean hasNext() throws IOException {
        if (next == chunk.size && chunk.size > 0) {
            rowsBefore += chunk.size;
            chunk.size = 0;
            next = 0;
            rows.read(chunk);
        }
        return chunk.size > 0;
    }

    @Nullable
    Block next(int most) throws IOException {
        if (!hasNext()) {
            return null;
        }
        int from = next;
        current = from;
        if (rate == Block.UNKNOWN_RATE) {
            double time = (chunk.times[next++] - firstTime) * timing.unit();
            if (time < seconds) {
                throw error("Time goes back. Sort the rows by time, or give --rate to read them in their order.");
            }
            seconds = time;
            return block(from, Block.NO_INDEX);
        }
        next = (int) Math.min(chunk.size, (long) from + most);
        if (gaps != null) {
            endAtGap(gaps, from);
        }
        seconds = index / rate;
        Block block = block(from, index);
        index += next - from;
        return block;
    }

    private void endAtGap(GapFinder finder, int from) {
        long skip = pendingSkip > 0 ? pendingSkip : finder.skipped(chunk.times[from]);
        if (skip > Long.MAX_VALUE / 2 - index) {
            throw jumpsTooFar();
        }
        index += skip;
        pendingSkip = 0;
        for (current = from + 1; current < next; current++) {
            pendingSkip = finder.skipped(chunk.times[current]);
            if (pendingSkip > 0) {
                next = current;
            }
        }
        current = from;
    }

    private Block block(int from, long first) {
        if (!(Math.max(0, start * 1e-9) + seconds < 9e9)) {
            throw jumpsTooFar();
        }
        double[][] values = new double[chunk.values.length][];
        Arrays.setAll(values, column -> Arrays.copyOfRange(chunk.values[column], from, next));
        return new Block(start + Math.round(seconds * 1e9), rate, first, names(), values, unit, null);
    }

    private InputException jumpsTooFar() {
        return error("The time runs past the year 2255. Check it, or give --time-unit, or --ignore-times with --rate.");
    }

    private void noteOnce(String text) {
        if (!noted) {
            source.note("At " + place() + ": " + text);
            noted = true;
        }
    }

    private InputException error(String problem) {
        return new InputException(source.name() + ", " + place() + ": " + problem);
    }

    private String place() {
        return chunk.lines[current] > 0 ? "line " + chunk.lines[current] : "row " + (rowsBefore + current + 1);
    }
}
