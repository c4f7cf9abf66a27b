package org.ergoscope.app.recording.array;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ergoscope.app.recording.table.Column;
import org.ergoscope.app.recording.table.RowChunk;
import org.ergoscope.app.recording.table.Rows;
import org.ergoscope.app.recording.table.Source;
import org.ergoscope.app.recording.table.Table;
import org.ergoscope.app.recording.table.TimeBase;
import org.ergoscope.app.recording.table.Timing;
import org.jspecify.annotations.Nullable;

/** A file that stores each column as an array that can be read alone. */
public final class ArrayTable implements Table {
    /** Numbers that all columns together read in one turn: few enough for their bytes to stay in the cache. */
    private static final int TURN = 1 << 17;

    /** Waits until a file that is being written has more, and lengthens its arrays. */
    public interface Growth {
        void await() throws IOException;
    }

    private final Source source;
    private final String format;
    private final List<NumberArray> arrays;
    private final List<Column> columns;
    private @Nullable Growth growth;

    /** A column's slot, like that of its clock, is a place in {@code arrays}. */
    public ArrayTable(Source source, String format, List<NumberArray> arrays, List<Column> columns) {
        this.source = source;
        this.format = format;
        this.arrays = arrays;
        this.columns = columns;
    }

    /** Makes the rows endless. */
    public void follow(Growth newGrowth) {
        growth = newGrowth;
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
    public Object pass(Column column) {
        NumberArray array = arrays.get(column.slot());
        return array.storage() == null ? column : List.of(array.storage(), array.length(), column.clock());
    }

    /** Signals that each have a copy of the same times were sampled together too. */
    @Override
    public boolean together(Column one, Column other) {
        TimeBase first = one.clock();
        TimeBase second = other.clock();
        if (first.slot() == TimeBase.NONE || second.slot() == TimeBase.NONE) {
            return first.equals(second);
        }
        return first.timing().unit() == second.timing().unit()
                && arrays.get(first.slot()).length()
                        == arrays.get(second.slot()).length()
                && Arrays.equals(
                        arrays.get(first.slot()).head(),
                        arrays.get(second.slot()).head());
    }

    @Override
    public Rows rows(List<Column> chosen) {
        TimeBase clock = chosen.get(0).clock();
        List<NumberArray> needed = new ArrayList<>();
        chosen.forEach(column -> needed.add(arrays.get(column.slot())));
        if (clock.slot() != TimeBase.NONE) {
            needed.add(arrays.get(clock.slot()));
        }
        var lengths = needed.stream().mapToLong(NumberArray::length).summaryStatistics();
        if (lengths.getMin() < lengths.getMax() && growth == null) {
            source.note("The columns hold from %d to %d samples, and are read as far as the shortest."
                    .formatted(lengths.getMin(), lengths.getMax()));
        }
        return new SideBySide(needed, clock);
    }

    /** The chosen arrays as rows, that of the times last. */
    private final class SideBySide implements Rows {
        private final List<NumberArray> needed;
        private final TimeBase clock;
        private long done;

        SideBySide(List<NumberArray> needed, TimeBase clock) {
            this.needed = needed;
            this.clock = clock;
        }

        @Override
        public Timing timing() {
            return clock.timing();
        }

        @Override
        public void read(RowChunk chunk) throws IOException {
            while (growth != null && done == length()) {
                growth.await();
            }
            int size = (int) Math.min(chunk.capacity(), length() - done);
            int turn = Math.max(1, TURN / needed.size());
            for (int at = 0; at < size; at += turn) {
                for (int i = 0; i < needed.size(); i++) {
                    boolean time = i == chunk.values.length;
                    double[] into = time ? chunk.times : chunk.values[i];
                    needed.get(i).read(done + at, Math.min(turn, size - at), time ? clock.base() : 0, into, at);
                }
            }
            for (int row = 0; row < size && clock.slot() != TimeBase.NONE; row++) {
                if (Double.isFinite(chunk.times[row])) {
                    chunk.move(row, chunk.size++);
                } else if (chunk.hasSample(row)) {
                    throw source.error(
                            "Row %d has no time. Remove it, or give --time-column none.".formatted(done + row + 1));
                }
            }
            chunk.size = clock.slot() == TimeBase.NONE ? size : chunk.size;
            done += size;
        }

        @Override
        public double progress() {
            return growth != null ? Double.NaN : (double) done / length();
        }

        private long length() {
            return needed.stream().mapToLong(NumberArray::length).min().orElseThrow();
        }
    }
}
