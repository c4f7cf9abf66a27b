package org.ergoscope.app.recording.binary;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.ergoscope.app.recording.table.Bytes;
import org.ergoscope.app.recording.table.Cursor;
import org.jspecify.annotations.Nullable;

/** {@code count} numbers in a file, the first at {@code position} and each {@code stride} bytes after the last. */
record Run(long position, long stride, long count, Scalar type, ByteOrder order) {
    private static final int READ_BYTES = 1 << 16;

    /** The runs of one array, in order. */
    interface Sequence {
        /** Null after the last. */
        @Nullable
        Run next() throws IOException;
    }

    /** The array that is this run alone. */
    Cursor.Array array(Bytes bytes, DoubleUnaryOperator scale) {
        return new Cursor.Array(count, () -> {
            Deque<Run> once = new ArrayDeque<>(List.of(this));
            return cursor(bytes, once::poll, scale);
        });
    }

    static Cursor cursor(Bytes bytes, Sequence runs, DoubleUnaryOperator scale) {
        return new Cursor() {
            private @Nullable Run run;
            private long done;

            @Override
            public int read(double[] into) throws IOException {
                int filled = 0;
                while (filled < into.length) {
                    while (run == null || done == run.count) {
                        run = runs.next();
                        done = 0;
                        if (run == null) {
                            return filled;
                        }
                    }
                    long wanted = Math.min(run.count - done, into.length - filled);
                    int count = (int) Math.min(wanted, Math.max(1, READ_BYTES / run.stride));
                    int span = (int) ((count - 1) * run.stride) + run.type.width;
                    ByteBuffer buffer = bytes.read(run.position + done * run.stride, span, run.order);
                    for (int i = 0; i < count; i++) {
                        into[filled++] = scale.applyAsDouble(run.type.read(buffer, (int) (i * run.stride)));
                    }
                    done += count;
                }
                return filled;
            }
        };
    }
}
