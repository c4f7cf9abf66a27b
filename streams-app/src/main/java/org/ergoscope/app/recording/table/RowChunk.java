package org.ergoscope.app.recording.table;

import java.util.Arrays;

/** A reusable run of rows, which a reader fills in place. */
public final class RowChunk {
    private static final int MOST_ROWS = 1 << 15;
    private static final int MOST_VALUES = 1 << 21;

    /** As the reader's {@link Timing} describes them. */
    public final double[] times;

    /** For messages: each row's line in a text file, and otherwise 0. */
    public final long[] lines;

    /** By column, then row. NaN is a missing sample. */
    public final double[][] values;

    public int size;

    public RowChunk(int columns) {
        int capacity = Math.max(16, Math.min(MOST_ROWS, MOST_VALUES / columns));
        times = new double[capacity];
        lines = new long[capacity];
        values = new double[columns][capacity];
    }

    /** Whether any column has a sample in a row. One that has none, and no time, only pads a shorter signal. */
    public boolean hasSample(int row) {
        return Arrays.stream(values).anyMatch(column -> !Double.isNaN(column[row]));
    }

    public void move(int from, int to) {
        if (from != to) {
            times[to] = times[from];
            for (double[] column : values) {
                column[to] = column[from];
            }
        }
    }

    public int capacity() {
        return times.length;
    }
}
