package org.ergoscope.app.recording.binary;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.ergoscope.app.recording.table.Timing;

/** How one number is stored. */
enum Scalar {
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
    /** Seconds since 1904 in 128-bit fixed point, read as seconds since 1970. */
    TIMESTAMP(16);

    final int width;

    Scalar(int width) {
        this.width = width;
    }

    double read(ByteBuffer bytes, int at) {
        return switch (this) {
            case INT8 -> bytes.get(at);
            case INT16 -> bytes.getShort(at);
            // Only WAV has it, which is little-endian.
            case INT24 -> bytes.get(at + 2) << 16 | (bytes.getShort(at) & 0xffff);
            case INT32 -> bytes.getInt(at);
            case INT64 -> (double) bytes.getLong(at);
            case UINT8 -> bytes.get(at) & 0xff;
            case UINT16 -> bytes.getChar(at);
            case UINT32 -> (double) Integer.toUnsignedLong(bytes.getInt(at));
            case UINT64 -> unsigned(bytes.getLong(at));
            case FLOAT16 -> half(bytes.getShort(at));
            case FLOAT32 -> bytes.getFloat(at);
            case FLOAT64 -> bytes.getDouble(at);
            case TIMESTAMP -> {
                int seconds = bytes.order() == ByteOrder.BIG_ENDIAN ? 0 : 8;
                yield Timing.fromLabView(bytes.getLong(at + seconds))
                        + 0x1p-64 * unsigned(bytes.getLong(at + 8 - seconds));
            }
        };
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
