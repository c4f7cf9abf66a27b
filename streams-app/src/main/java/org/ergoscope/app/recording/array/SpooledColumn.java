package org.ergoscope.app.recording.array;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.ergoscope.app.recording.table.Source;

/** An array that a reader appends to. All but its last few numbers are in the temporary file. */
public final class SpooledColumn implements NumberArray {
    /** Numbers in a page: small enough for the last pages of {@link Bounds#MOST_ARRAYS} columns to fit the heap. */
    private static final int PAGE = 512;

    private final Source source;
    private final long offset;
    private double[] tail = new double[8];
    private long[] pages = new long[0];
    private long length;

    public SpooledColumn(Source source) {
        this(source, 0);
    }

    /** What is added is less {@code offset}, so that large times keep their precision. */
    public SpooledColumn(Source source, long offset) {
        this.source = source;
        this.offset = offset;
    }

    public long offset() {
        return offset;
    }

    public void add(double value) throws IOException {
        int at = (int) (length++ % PAGE);
        if (at == tail.length) {
            tail = Arrays.copyOf(tail, 2 * at);
        }
        tail[at] = value;
        if (at == PAGE - 1) {
            int page = (int) (length / PAGE - 1);
            pages = page < pages.length ? pages : Arrays.copyOf(pages, 2 * page + 1);
            ByteBuffer full = ByteBuffer.allocate(PAGE * Double.BYTES).order(LITTLE_ENDIAN);
            full.asDoubleBuffer().put(tail);
            pages[page] = source.scratch().reserve(full.capacity());
            source.scratch().write(full, pages[page]);
        }
    }

    @Override
    public long length() {
        return length;
    }

    @Override
    public void read(long first, int count, long base, double[] into, int at) throws IOException {
        for (int done = 0; done < count; ) {
            int page = (int) ((first + done) / PAGE);
            int from = (int) ((first + done) % PAGE);
            int part = Math.min(count - done, PAGE - from);
            if (page == length / PAGE) {
                System.arraycopy(tail, from, into, at + done, part);
            } else {
                new NumberRun(source.scratch().bytes(), pages[page], Double.BYTES, PAGE, Scalar.FLOAT64, LITTLE_ENDIAN)
                        .read(from, part, 0, into, at + done);
            }
            done += part;
        }
        for (int i = at; offset != base && i < at + count; i++) {
            into[i] += (double) (offset - base);
        }
    }
}
