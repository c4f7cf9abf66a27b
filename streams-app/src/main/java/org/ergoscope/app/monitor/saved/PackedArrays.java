package org.ergoscope.app.monitor.saved;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.SerializerProvider;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * Arrays of numbers as binary values: a byte that gives the width of each number, then the numbers, little-endian. The
 * width is the least that loses nothing, so counts and samples that came as float32 take half the room or less.
 */
final class PackedArrays {
    private PackedArrays() {}

    private static ByteBuffer allocate(int width, int length) {
        return ByteBuffer.wrap(new byte[1 + width * length])
                .order(ByteOrder.LITTLE_ENDIAN)
                .put((byte) width);
    }

    @SuppressWarnings("ByteBufferBackingArray") // It wraps a whole array.
    private static void write(ByteBuffer packed, JsonGenerator out) throws IOException {
        out.writeBinary(packed.array());
    }

    private static ByteBuffer read(JsonParser in) throws IOException {
        return ByteBuffer.wrap(in.getBinaryValue()).order(ByteOrder.LITTLE_ENDIAN);
    }

    static final class RealsWriter extends JsonSerializer<double[]> {
        @Override
        public void serialize(double[] values, JsonGenerator out, SerializerProvider provider) throws IOException {
            boolean narrow = true;
            for (int i = 0; narrow && i < values.length; i++) {
                narrow = (float) values[i] == values[i] || Double.isNaN(values[i]);
            }
            ByteBuffer packed = allocate(narrow ? Float.BYTES : Double.BYTES, values.length);
            if (narrow) {
                for (double value : values) {
                    packed.putFloat((float) value);
                }
            } else {
                packed.asDoubleBuffer().put(values);
            }
            write(packed, out);
        }
    }

    static final class RealsReader extends JsonDeserializer<double[]> {
        @Override
        public double[] deserialize(JsonParser in, DeserializationContext context) throws IOException {
            ByteBuffer packed = read(in);
            boolean narrow = packed.get() == Float.BYTES;
            double[] values = new double[packed.remaining() / (narrow ? Float.BYTES : Double.BYTES)];
            Arrays.setAll(values, i -> narrow ? packed.getFloat() : packed.getDouble());
            return values;
        }
    }

    static final class WholesWriter extends JsonSerializer<int[]> {
        @Override
        public void serialize(int[] values, JsonGenerator out, SerializerProvider provider) throws IOException {
            int bits = 0;
            for (int value : values) {
                bits |= value;
            }
            boolean narrow = bits >>> Character.SIZE == 0;
            ByteBuffer packed = allocate(narrow ? Character.BYTES : Integer.BYTES, values.length);
            if (narrow) {
                for (int value : values) {
                    packed.putChar((char) value);
                }
            } else {
                packed.asIntBuffer().put(values);
            }
            write(packed, out);
        }
    }

    static final class WholesReader extends JsonDeserializer<int[]> {
        @Override
        public int[] deserialize(JsonParser in, DeserializationContext context) throws IOException {
            ByteBuffer packed = read(in);
            boolean narrow = packed.get() == Character.BYTES;
            int[] values = new int[packed.remaining() / (narrow ? Character.BYTES : Integer.BYTES)];
            Arrays.setAll(values, i -> narrow ? packed.getChar() : packed.getInt());
            return values;
        }
    }
}
