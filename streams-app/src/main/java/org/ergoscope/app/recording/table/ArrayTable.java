package org.ergoscope.app.recording.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** A file that stores each column as an array that can be read alone. */
public final class ArrayTable implements Table {
    /** More than any instrument has channels; it bounds what a damaged header can cost. */
    public static final int MOST_ARRAYS = 10_000;

    private final Source source;
    private final String format;
    private final List<Cursor.Array> arrays;
    private final List<Axis> clocks;
    private final List<Column> columns;

    /** A column's slot, like that of an axis, is its place in {@code arrays}; its clock is a place in {@code clocks}. */
    public ArrayTable(
            Source source, String format, List<Cursor.Array> arrays, List<Axis> clocks, List<Column> columns) {
        this.source = source;
        this.format = format;
        this.arrays = arrays;
        this.clocks = clocks;
        this.columns = columns;
    }

    @Override
    public String format() {
        return format;
    }

    @Override
    public List<Column> columns() {
        return columns;
    }

    @Override
    public List<List<Column>> passes(List<Column> chosen) {
        return chosen.stream().map(List::of).toList();
    }

    @Override
    public Rows rows(List<Column> chosen) throws IOException {
        Axis axis = clocks.get(chosen.get(0).clock());
        List<Cursor.Array> needed = new ArrayList<>();
        chosen.forEach(column -> needed.add(arrays.get(column.slot())));
        if (axis.slot() != Axis.NONE) {
            needed.add(arrays.get(axis.slot()));
        }
        var lengths = needed.stream().mapToLong(Cursor.Array::length).summaryStatistics();
        if (lengths.getMin() < lengths.getMax()) {
            source.note("The columns hold from %d to %d samples, and are read as far as the shortest."
                    .formatted(lengths.getMin(), lengths.getMax()));
        }
        List<Cursor> cursors = new ArrayList<>();
        for (Cursor.Array array : needed) {
            cursors.add(array.opener().open());
        }
        return new Zipped(cursors, axis, lengths.getMin());
    }

    /** The cursors side by side, that of the times last. */
    private final class Zipped implements Rows {
        private final List<Cursor> cursors;
        private final Axis axis;
        private final long length;
        private long done;

        Zipped(List<Cursor> cursors, Axis axis, long length) {
            this.cursors = cursors;
            this.axis = axis;
            this.length = length;
        }

        @Override
        public Timing timing() {
            return axis.timing();
        }

        @Override
        public void read(Chunk chunk) throws IOException {
            int size = (int) Math.min(chunk.capacity(), length - done);
            for (int i = 0; i < cursors.size() && size > 0; i++) {
                size = Math.min(size, cursors.get(i).read(i < chunk.values.length ? chunk.values[i] : chunk.times));
            }
            for (int row = 0; row < size && axis.slot() != Axis.NONE; row++) {
                chunk.times[row] -= axis.base();
                if (!Double.isFinite(chunk.times[row])) {
                    throw source.error(
                            "Row %d has no time. Remove it, or give --time-column none.".formatted(done + row + 1));
                }
            }
            chunk.size = size;
            done += size;
        }

        @Override
        public double progress() {
            return (double) done / length;
        }
    }
}
