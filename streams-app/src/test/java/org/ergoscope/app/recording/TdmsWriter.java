package org.ergoscope.app.recording;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;

/** Writes TDMS segments from their fields. Each Java type is written as itself, and a string with its length. */
final class TdmsWriter {
    static final int METADATA = 2;
    static final int NEW_LIST = 4;
    static final int RAW = 8;
    static final int INTERLEAVED = 32;
    static final int ALL = METADATA | NEW_LIST | RAW;
    static final int INT16 = 2;
    static final int DOUBLE = 10;
    static final int STRING = 0x20;
    static final int TIMESTAMP = 0x44;

    private final ByteBuffer out = ByteBuffer.allocate(1 << 16);
    private final ByteOrder order;

    TdmsWriter(ByteOrder order) {
        this.order = order;
    }

    /** An object with a raw data index, and properties as name, type and value. */
    static List<Object> channel(String name, int type, long count, Object... properties) {
        return List.of("/'g'/'" + name + "'", 20, type, 1, count, properties.length / 3, List.of(properties));
    }

    TdmsWriter segment(int contents, List<?> objects, Object... data) {
        out.order(ByteOrder.LITTLE_ENDIAN).put("TDSm".getBytes(UTF_8));
        out.putInt(contents | (order == ByteOrder.BIG_ENDIAN ? 64 : 0)).order(order);
        int start = out.putInt(4713).putLong(0).putLong(0).position();
        if ((contents & METADATA) != 0) {
            put(List.of(objects.size(), objects));
        }
        out.putLong(start - 8, out.position() - start);
        put(List.of(data));
        out.putLong(start - 16, out.position() - start);
        return this;
    }

    byte[] bytes() {
        return Arrays.copyOf(out.array(), out.position());
    }

    private void put(Object field) {
        if (field instanceof List<?> fields) {
            fields.forEach(this::put);
        } else if (field instanceof String text) {
            out.putInt(text.getBytes(UTF_8).length).put(text.getBytes(UTF_8));
        } else if (field instanceof Short value) {
            out.putShort(value);
        } else if (field instanceof Integer value) {
            out.putInt(value);
        } else if (field instanceof Long value) {
            out.putLong(value);
        } else {
            out.putDouble((Double) field);
        }
    }
}
