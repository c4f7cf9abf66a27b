package org.ergoscope.app.recording.array;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.ergoscope.app.recording.table.RowChunk;
import org.ergoscope.app.recording.table.Rows;
import org.ergoscope.app.recording.table.Source;
import org.ergoscope.app.recording.table.Timing;

/** Rows that a file holds newest first, from the oldest on. They are copied to the temporary file first. */
public final class ReversedRows implements Rows {
    private final Timing timing;

    /** The times last. */
    private final List<SpooledColumn> columns;

    private final long length;
    private long left;

    /** Takes the chunk that was read already, and leaves it empty. */
    public ReversedRows(Source source, Rows rows, RowChunk chunk) throws IOException {
        timing = rows.timing();
        columns = Stream.generate(() -> new SpooledColumn(source))
                .limit(chunk.values.length + 1L)
                .toList();
        while (chunk.size > 0) {
            for (int column = 0; column < columns.size(); column++) {
                for (int row = 0; row < chunk.size; row++) {
                    columns.get(column).add(of(chunk, column)[row]);
                }
            }
            chunk.size = 0;
            rows.read(chunk);
        }
        Arrays.fill(chunk.lines, 0);
        length = columns.get(0).length();
        left = length;
    }

    @Override
    public Timing timing() {
        return timing;
    }

    @Override
    public void read(RowChunk chunk) throws IOException {
        chunk.size = (int) Math.min(chunk.capacity(), left);
        left -= chunk.size;
        for (int column = 0; column < columns.size(); column++) {
            double[] values = of(chunk, column);
            columns.get(column).read(left, chunk.size, 0, values, 0);
            for (int low = 0, high = chunk.size - 1; low < high; low++, high--) {
                double value = values[low];
                values[low] = values[high];
                values[high] = value;
            }
        }
    }

    @Override
    public double progress() {
        return 1 - (double) left / length;
    }

    private static double[] of(RowChunk chunk, int column) {
        return column < chunk.values.length ? chunk.values[column] : chunk.times;
    }
}
