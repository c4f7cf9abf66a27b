package org.ergoscope.app.monitor.saved;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import org.ergoscope.app.input.InputException;
import org.ergoscope.numerics.internal.counting.SparseCounts;
import org.jspecify.annotations.Nullable;

/** Reads what {@link Out} wrote. It checks every length and range, since an import comes from outside. */
public final class In {
    private final ByteBuffer buffer;
    private final String what;

    public In(byte[] bytes, String what) {
        buffer = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        this.what = what;
    }

    public long whole() {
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

    public int within(int min, int max) {
        long value = whole();
        require(value >= min && value <= max);
        return (int) value;
    }

    public int count() {
        return within(0, Integer.MAX_VALUE);
    }

    public boolean flag() {
        return within(0, 1) == 1;
    }

    public boolean exhausted() {
        return !buffer.hasRemaining();
    }

    public double real() {
        require(buffer.remaining() >= Double.BYTES);
        return buffer.getDouble();
    }

    public double finite() {
        double value = real();
        require(Double.isFinite(value));
        return value;
    }

    public double positive() {
        double value = finite();
        require(value > 0);
        return value;
    }

    public double[] reals() {
        int length = count();
        require(length <= buffer.remaining() / Double.BYTES);
        double[] values = new double[length];
        buffer.asDoubleBuffer().get(values);
        buffer.position(buffer.position() + length * Double.BYTES);
        return values;
    }

    public double[] reals(int length) {
        double[] values = reals();
        require(values.length == length);
        return values;
    }

    public byte[] bytes() {
        int length = count();
        require(length <= buffer.remaining());
        byte[] values = new byte[length];
        buffer.get(values);
        return values;
    }

    public String text() {
        return new String(bytes(), StandardCharsets.UTF_8);
    }

    @Nullable
    public String optionalText() {
        return flag() ? text() : null;
    }

    public void counts(SparseCounts target, int bins) {
        int size = within(0, bins);
        target.reset(size);
        for (int entry = 0; entry < size; entry++) {
            target.append(within(0, bins - 1), within(1, Integer.MAX_VALUE - target.total()));
        }
    }

    public void require(boolean condition) {
        if (!condition) {
            throw new InputException(what + " is damaged at byte " + buffer.position() + ".");
        }
    }
}
