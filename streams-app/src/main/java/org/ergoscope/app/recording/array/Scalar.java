package org.ergoscope.app.recording.array;

import static java.nio.ByteOrder.BIG_ENDIAN;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.ergoscope.app.recording.table.Timing;
import org.jspecify.annotations.Nullable;

/** How one number is stored. */
public enum Scalar {
    INT8(1),
    INT16(2),
    INT24(3),
    INT32(4),
    INT64(8),
    UINT8(1),
    UINT16(2),
    UINT32(4),
    UINT64(8),
    FLOAT16(2),
    FLOAT32(4),
    FLOAT64(8),
    /** The x87's long double, padded to 16 bytes. */
    FLOAT80(16),
    /** NumPy's count of a unit of time, whose least value is no time. */
    TICKS(8),
    /** Seconds since 1904 in 128-bit fixed point, read as seconds since 1970. */
    TIMESTAMP(16);

    private final int width;

    Scalar(int width) {
        this.width = width;
    }

    /** The integer or, with {@code 'f'}, floating-point type of a width, signed unless {@code 'u'}; null if none. */
    public static @Nullable Scalar of(char kind, int width) {
        String name = (kind == 'f' ? "FLOAT" : kind == 'u' ? "UINT" : "INT") + 8 * width;
        return Arrays.stream(values())
                .filter(type -> type.name().equals(name) && type.width == width)
                .findFirst()
                .orElse(null);
    }

    public int width() {
        return width;
    }

    /** The number less {@code base}, which is taken off before rounding. */
    public double read(ByteBuffer bytes, int at, long base) {
        return switch (this) {
            case INT8 -> (double) bytes.get(at) - base;
            case INT16 -> (double) bytes.getShort(at) - base;
            case INT24 ->
                (double)
                                (bytes.order() == BIG_ENDIAN
                                        ? bytes.get(at) << 16 | bytes.getChar(at + 1)
                                        : bytes.get(at + 2) << 16 | bytes.getChar(at))
                        - base;
            case INT32 -> (double) bytes.getInt(at) - base;
            case INT64 -> (double) (bytes.getLong(at) - base);
            case TICKS -> bytes.getLong(at) == Long.MIN_VALUE ? Double.NaN : (double) (bytes.getLong(at) - base);
            case UINT8 -> (double) (bytes.get(at) & 0xff) - base;
            case UINT16 -> (double) bytes.getChar(at) - base;
            case UINT32 -> (double) (Integer.toUnsignedLong(bytes.getInt(at)) - base);
            case UINT64 -> bytes.getLong(at) < 0 ? unsigned(bytes.getLong(at)) - base : INT64.read(bytes, at, base);
            case FLOAT16 -> half(bytes.getShort(at)) - base;
            case FLOAT32 -> (double) bytes.getFloat(at) - base;
            case FLOAT64 -> bytes.getDouble(at) - base;
            case FLOAT80 -> extended(bytes.getLong(at), bytes.getShort(at + 8)) - base;
            case TIMESTAMP -> {
                int seconds = bytes.order() == BIG_ENDIAN ? 0 : 8;
                yield (Timing.fromLabView(bytes.getLong(at + seconds)) - base)
                        + 0x1p-64 * unsigned(bytes.getLong(at + 8 - seconds));
            }
        };
    }

    private static double extended(long mantissa, short signAndExponent) {
        double size = Math.scalb(unsigned(mantissa), (signAndExponent & 0x7fff) - 16383 - 63);
        return signAndExponent < 0 ? -size : size;
    }

    private static double unsigned(long bits) {
        return bits < 0 ? bits + 0x1p64 : (double) bits;
    }

    private static double half(short bits) {
        int exponent = (bits >> 10) & 0x1f;
        double fraction = bits & 0x3ff;
        double size = exponent == 0 ? Math.scalb(fraction, -24) : Math.scalb(1024 + fraction, exponent - 25);
        return exponent == 0x1f ? Double.NaN : bits < 0 ? -size : size;
    }
}
