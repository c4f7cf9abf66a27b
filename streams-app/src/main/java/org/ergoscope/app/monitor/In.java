package org.ergoscope.app.monitor;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import org.ergoscope.app.input.InputException;
import org.ergoscope.numerics.internal.counting.SparseCounts;
import org.jspecify.annotations.Nullable;

/** Reads what {@link Out} wrote. It checks every length and range, since an import comes from outside. */
final class In {
    private final ByteBuffer buffer;
    private final String what;

    In(byte[] bytes, String what) {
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

    void counts(SparseCounts target, int bins) {
        int size = within(0, bins);
        target.reset(size);
        for (int entry = 0; entry < size; entry++) {
            target.append(within(0, bins - 1), within(1, Integer.MAX_VALUE - target.total()));
        }
    }

    void require(boolean condition) {
        if (!condition) {
            throw new InputException(what + " is damaged at byte " + buffer.position() + ".");
        }
    }
}
