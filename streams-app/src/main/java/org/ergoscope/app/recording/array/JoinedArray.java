package org.ergoscope.app.recording.array;

import java.io.IOException;
import java.util.Arrays;
import java.util.function.IntFunction;

/** Arrays one after another, as one. Each is made when reading reaches it. */
public final class JoinedArray implements NumberArray {
    private final long[] ends;
    private final IntFunction<NumberArray> parts;

    /** Takes the count of numbers up to the end of each part, which must rise. */
    public JoinedArray(long[] ends, IntFunction<NumberArray> parts) {
        this.ends = ends;
        this.parts = parts;
    }

    @Override
    public long length() {
        return ends[ends.length - 1];
    }

    @Override
    public void read(long first, int count, long base, double[] into, int at) throws IOException {
        int part = Math.abs(Arrays.binarySearch(ends, first) + 1);
        for (int done = 0; done < count; part++) {
            int some = (int) Math.min(count - done, ends[part] - first - done);
            parts.apply(part).read(first + done - (part == 0 ? 0 : ends[part - 1]), some, base, into, at + done);
            done += some;
        }
    }

    @Override
    public Object storage() {
        return ends;
    }
}
