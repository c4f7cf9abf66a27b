package org.ergoscope.app.monitor.saved;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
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
        int at = buffer.position();
        ByteBuffer out = room((to - from) * Double.BYTES);
        for (int i = from; i < to; i++, at += Double.BYTES) {
            out.putDouble(at, values[i]);
        }
        out.position(at);
        return this;
    }

    /** Takes half the room where that loses nothing, as for samples that came as float32. */
    public Out samples(double[] values, int from, int to) {
        for (int i = from; i < to; i++) {
            if ((float) values[i] != values[i] && !Double.isNaN(values[i])) {
                return flag(false).reals(values, from, to);
            }
        }
        flag(true).whole(to - from);
        int at = buffer.position();
        ByteBuffer out = room((to - from) * Float.BYTES);
        for (int i = from; i < to; i++, at += Float.BYTES) {
            out.putFloat(at, (float) values[i]);
        }
        out.position(at);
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

    /** Each entry is its bin and then its count, in as few bits as the largest of each needs, lowest bit first. */
    public Out counts(SparseCounts counts) {
        int size = counts.size();
        int anyBin = 0;
        int anyCount = 0;
        for (int entry = 0; entry < size; entry++) {
            anyBin |= counts.bin(entry);
            anyCount |= counts.count(entry);
        }
        int binBits = Integer.SIZE - Integer.numberOfLeadingZeros(anyBin);
        int entryBits = binBits + Integer.SIZE - Integer.numberOfLeadingZeros(anyCount);
        whole(size).whole(binBits).whole(entryBits - binBits);
        int at = buffer.position();
        ByteBuffer out = room(size * entryBits / Byte.SIZE + Long.BYTES);
        long pending = 0;
        int bits = 0;
        for (int entry = 0; entry < size; entry++) {
            pending |= (counts.bin(entry) | ((long) counts.count(entry) << binBits)) << bits;
            bits += entryBits;
            out.putLong(at, pending);
            at += bits >> 3;
            pending >>>= bits & ~7;
            bits &= 7;
        }
        out.position(at + (bits > 0 ? 1 : 0));
        return this;
    }

    /** Hands over what was written, and starts again. */
    @SuppressWarnings("ByteBufferBackingArray") // It was allocated here.
    public byte[] take() {
        byte[] bytes = Arrays.copyOf(buffer.array(), buffer.position());
        buffer.clear();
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
