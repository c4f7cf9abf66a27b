package org.ergoscope.app.monitor.saved;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import org.ergoscope.numerics.internal.counting.SparseCounts;
import org.jspecify.annotations.Nullable;

/** Writes saved state: whole numbers as unsigned LEB128, and reals as little-endian doubles. {@link In} reads it. */
public final class Out {
    private ByteBuffer buffer = allocate(256);

    public Out whole(long value) {
        room(10);
        long rest = value;
        while ((rest & ~0x7FL) != 0) {
            buffer.put((byte) (rest | 0x80));
            rest >>>= 7;
        }
        buffer.put((byte) rest);
        return this;
    }

    public Out flag(boolean value) {
        return whole(value ? 1 : 0);
    }

    public Out real(double value) {
        room(Double.BYTES).putDouble(value);
        return this;
    }

    public Out reals(double[] values) {
        return reals(values, 0, values.length);
    }

    public Out reals(double[] values, int from, int to) {
        whole(to - from);
        room((to - from) * Double.BYTES).asDoubleBuffer().put(values, from, to - from);
        buffer.position(buffer.position() + (to - from) * Double.BYTES);
        return this;
    }

    public Out bytes(byte[] values) {
        whole(values.length).room(values.length).put(values);
        return this;
    }

    public Out text(String text) {
        return bytes(text.getBytes(StandardCharsets.UTF_8));
    }

    public Out optionalText(@Nullable String text) {
        return text == null ? flag(false) : flag(true).text(text);
    }

    public Out counts(SparseCounts counts) {
        whole(counts.size());
        for (int entry = 0; entry < counts.size(); entry++) {
            whole(counts.bin(entry)).whole(counts.count(entry));
        }
        return this;
    }

    /** Hands over what was written, and starts again. */
    public byte[] take() {
        byte[] bytes = new byte[buffer.position()];
        buffer.flip().get(bytes).clear();
        return bytes;
    }

    private ByteBuffer room(int bytes) {
        if (buffer.remaining() < bytes) {
            buffer = allocate(2 * buffer.position() + bytes).put(buffer.flip());
        }
        return buffer;
    }

    private static ByteBuffer allocate(int bytes) {
        return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }
}
