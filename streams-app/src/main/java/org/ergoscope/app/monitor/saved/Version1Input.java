package org.ergoscope.app.monitor.saved;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import org.ergoscope.app.input.InputException;
import org.ergoscope.app.monitor.counting.SparseCounts;
import org.jspecify.annotations.Nullable;

/**
 * Reads the numbers of version 1: whole ones as unsigned LEB128, and reals as little-endian doubles. It checks every
 * length and range, since an import comes from outside.
 */
final class Version1Input {
    private final ByteBuffer buffer;
    private final String what;

    Version1Input(byte[] bytes, String what) {
        buffer = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        this.what = what;
    }

    long whole() {
        long value = 0;
        for (int shift = 0; ; shift += 7) {
            require(shift < Long.SIZE && buffer.hasRemaining());
            byte next = buffer.get();
            value |= (next & 0x7FL) << shift;
            if (next >= 0) {
                return value;
            }
        }
    }

    int within(int min, int max) {
        long value = whole();
        require(value >= min && value <= max);
        return (int) value;
    }

    int count() {
        return within(0, Integer.MAX_VALUE);
    }

    boolean flag() {
        return within(0, 1) == 1;
    }

    boolean exhausted() {
        return !buffer.hasRemaining();
    }

    double real() {
        require(buffer.remaining() >= Double.BYTES);
        return buffer.getDouble();
    }

    double finite() {
        double value = real();
        require(Double.isFinite(value));
        return value;
    }

    double positive() {
        double value = finite();
        require(value > 0);
        return value;
    }

    double[] reals() {
        int length = count();
        require(length <= buffer.remaining() / Double.BYTES);
        double[] values = new double[length];
        buffer.asDoubleBuffer().get(values);
        buffer.position(buffer.position() + length * Double.BYTES);
        return values;
    }

    double[] reals(int length) {
        double[] values = reals();
        require(values.length == length);
        return values;
    }

    double[] samples(int length) {
        if (!flag()) {
            return reals(length);
        }
        require(count() == length && length <= buffer.remaining() / Float.BYTES);
        double[] values = new double[length];
        for (int i = 0; i < length; i++) {
            values[i] = buffer.getFloat();
        }
        return values;
    }

    byte[] bytes() {
        int length = count();
        require(length <= buffer.remaining());
        byte[] values = new byte[length];
        buffer.get(values);
        return values;
    }

    String text() {
        return new String(bytes(), StandardCharsets.UTF_8);
    }

    @Nullable
    String optionalText() {
        return flag() ? text() : null;
    }

    /** Each entry is its bin and then its count, in as few bits as the largest of each needs, lowest bit first. */
    int[] counts(int bins) {
        SparseCounts target = new SparseCounts();
        int size = within(0, bins);
        int binBits = within(0, Short.SIZE);
        int entryBits = binBits + within(0, Integer.SIZE - 1);
        require((long) size * entryBits <= (long) Byte.SIZE * buffer.remaining());
        target.reset(size);
        long pending = 0;
        int bits = 0;
        for (int entry = 0; entry < size; entry++) {
            for (; bits < entryBits; bits += Byte.SIZE) {
                pending |= (buffer.get() & 0xFFL) << bits;
            }
            int bin = (int) (pending & ((1L << binBits) - 1));
            int count = (int) ((pending & ((1L << entryBits) - 1)) >> binBits);
            require(bin < bins && count >= 1 && count <= Integer.MAX_VALUE - target.total());
            target.append(bin, count);
            pending >>>= entryBits;
            bits -= entryBits;
        }
        return target.pairs();
    }

    void require(boolean condition) {
        if (!condition) {
            throw new InputException(what + " is damaged at byte " + buffer.position() + ".");
        }
    }
}
