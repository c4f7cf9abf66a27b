package org.ergoscope.app.recording.array;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.ergoscope.app.recording.table.Bytes;
import org.jspecify.annotations.Nullable;

/** {@code length} numbers in a file, the first at {@code position} and each {@code stride} bytes after the last. */
public record NumberRun(Bytes bytes, long position, long stride, long length, Scalar type, ByteOrder order)
        implements NumberArray {
    @Override
    public void read(long first, int count, long base, double[] into, int at) throws IOException {
        for (int done = 0; done < count; ) {
            ByteBuffer page =
                    bytes.page(position + (first + done) * stride, type.width()).order(order);
            int last = page.limit() - type.width();
            for (long offset = page.position(); done < count && offset <= last; offset += stride) {
                into[at + done++] = type.read(page, (int) offset, base);
            }
        }
    }

    @Override
    public @Nullable Object storage() {
        return stride > type.width() ? bytes : null;
    }
}
