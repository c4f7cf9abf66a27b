package org.ergoscope.app.recording;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.ergoscope.app.input.Block;
import org.ergoscope.app.input.InputException;
import org.ergoscope.app.recording.array.ArrayTable;
import org.ergoscope.app.recording.table.Bounds;
import org.ergoscope.app.recording.table.Column;
import org.ergoscope.app.recording.table.ColumnNames;
import org.ergoscope.app.recording.table.ReadOptions;
import org.ergoscope.app.recording.table.Source;
import org.ergoscope.app.recording.table.Table;
import org.jspecify.annotations.Nullable;

/**
 * What a recording holds, found by reading all of it.
 *
 * @param <T> what the caller makes of the start of each column
 */
public record Inventory<T>(String file, String format, List<ColumnFacts<T>> signals) {
    /** How many samples of a column's start are judged, and of all columns together. */
    private static final int HEAD = 1 << 18;

    private static final int ALL_HEADS = 1 << 22;

    /**
     * One column. Figures of its values leave out the missing ones, and are NaN where all are.
     *
     * @param position from 1, among the signal columns
     * @param samples rows, missing samples included
     * @param rate in Hz; null when none is given or times are uneven
     * @param seconds from the first row to the last; null when the rate is not given
     * @param rms about the mean
     */
    public record ColumnFacts<T>(
            int position,
            String name,
            @Nullable String unit,
            long samples,
            long missing,
            long gaps,
            @Nullable Double rate,
            Instant start,
            @Nullable Double seconds,
            double first,
            double mean,
            double rms,
            double min,
            double max,
            T judgement) {}

    /**
     * Reads the columns that the options choose, or else all. Of all, an array that cannot be read is left out with a note.
     *
     * @param judge gets the first samples of each column, with NaN for a missing one or a gap
     */
    public static <T> Inventory<T> of(
            Path file, ReadOptions options, Consumer<String> notes, ReadProgress progress, Function<double[], T> judge)
            throws IOException {
        try (Source source = Source.open(file, options, notes)) {
            Table table = Formats.open(source);
            List<Column> chosen =
                    options.columns().isEmpty() ? table.columns() : ColumnNames.choose(source, table.columns());
            if (chosen.size() > Bounds.MOST_COLUMNS) {
                throw source.error(String.format(
                        Locale.ROOT,
                        "It has %,d signals, and at most 2,000 are listed at once. Choose some with --column, from 1 to %1$d.",
                        chosen.size()));
            }
            List<ColumnFacts<T>> signals = new ArrayList<>();
            List<InputException> failures = new ArrayList<>();
            List<String> unread = new ArrayList<>();
            int head = Math.min(HEAD, ALL_HEADS / chosen.size());
            for (List<Column> pass : chosen.stream()
                    .collect(Collectors.groupingBy(table::pass, LinkedHashMap::new, Collectors.toList()))
                    .values()) {
                List<ColumnTotals> totals = pass.stream()
                        .map(column -> new ColumnTotals(column, table.columns().indexOf(column) + 1, head))
                        .toList();
                try {
                    Blocks blocks = new Blocks(source, table, pass);
                    add(blocks, totals, progress);
                    totals.forEach(column -> signals.add(column.signal(blocks, judge)));
                } catch (InputException e) {
                    if (!(table instanceof ArrayTable) || !options.columns().isEmpty()) {
                        throw e;
                    }
                    failures.add(e);
                    unread.add(pass.get(0).name());
                }
            }
            if (signals.isEmpty()) {
                throw failures.get(0);
            }
            for (int i = 0; i < failures.size(); i++) {
                notes.accept(
                        "%s So '%s' is not listed.".formatted(failures.get(i).getMessage(), unread.get(i)));
            }
            signals.sort(Comparator.comparingInt(ColumnFacts::position));
            return new Inventory<>(source.name(), table.format(), signals);
        } finally {
            progress.finish();
        }
    }

    private static void add(Blocks blocks, List<ColumnTotals> totals, ReadProgress progress) throws IOException {
        for (Block block; (block = blocks.next(Integer.MAX_VALUE)) != null; ) {
            for (int i = 0; i < totals.size(); i++) {
                totals.get(i).add(block, block.values()[i]);
            }
            progress.advance(block.length(), blocks::progress);
        }
    }

    private static final class ColumnTotals {
        private final Column column;
        private final int position;
        private final int headLength;
        private final DoubleStream.Builder head = DoubleStream.builder();
        private int kept;
        private long samples;
        private long present;
        private long gaps;
        private long nextIndex;
        private long start;
        private double first = Double.NaN;
        private double min = Double.POSITIVE_INFINITY;
        private double max = Double.NEGATIVE_INFINITY;

        // About the first value, so that a large offset does not swamp a small ripple.
        private double sum;
        private double squares;

        ColumnTotals(Column column, int position, int headLength) {
            this.column = column;
            this.position = position;
            this.headLength = headLength;
        }

        void add(Block block, double[] values) {
            if (samples == 0) {
                start = block.time();
            } else if (block.index() != Block.NO_INDEX && block.index() != nextIndex) {
                gaps++;
                keep(Double.NaN);
            }
            nextIndex = block.index() + values.length;
            samples += values.length;
            for (double value : values) {
                keep(value);
                if (Double.isFinite(value)) {
                    first = present++ == 0 ? value : first;
                    sum += value - first;
                    squares += (value - first) * (value - first);
                    min = Math.min(min, value);
                    max = Math.max(max, value);
                }
            }
        }

        private void keep(double value) {
            if (kept < headLength) {
                head.add(value);
                kept++;
            }
        }

        <T> ColumnFacts<T> signal(Blocks blocks, Function<double[], T> judge) {
            boolean uneven = blocks.rate() == Block.UNKNOWN_RATE;
            Double rate = blocks.rateKnown() ? blocks.rate() : null;
            Double seconds =
                    uneven ? Double.valueOf(blocks.seconds()) : rate == null ? null : Math.max(0, nextIndex - 1) / rate;
            double shift = sum / present;
            return new ColumnFacts<>(
                    position,
                    column.name(),
                    column.unit(),
                    samples,
                    samples - present,
                    gaps,
                    rate,
                    Instant.EPOCH.plusNanos(start),
                    seconds,
                    first,
                    first + shift,
                    Math.sqrt(Math.max(0, squares / present - shift * shift)),
                    present == 0 ? Double.NaN : min,
                    present == 0 ? Double.NaN : max,
                    judge.apply(head.build().toArray()));
        }
    }
}
