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
 * Arrays of numbers as binary values. Whole numbers are unsigned LEB128. Reals are a byte that gives their width, and
 * then little-endian float32 if that loses nothing, as for samples that came so, or else float64.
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
            byte[] packed = new byte[5 * values.length];
            int size = 0;
            for (int value : values) {
                int rest = value;
                for (; (rest & ~0x7F) != 0; rest >>>= 7) {
                    packed[size++] = (byte) (rest | 0x80);
                }
                packed[size++] = (byte) rest;
            }
            out.writeBinary(packed, 0, size);
        }
    }

    static final class WholesReader extends JsonDeserializer<int[]> {
        @Override
        public int[] deserialize(JsonParser in, DeserializationContext context) throws IOException {
            byte[] packed = in.getBinaryValue();
            int[] values = new int[packed.length];
            int size = 0;
            int shift = 0;
            for (byte next : packed) {
                values[size] |= (next & 0x7F) << shift;
                shift = next < 0 ? shift + 7 : 0;
                size += next < 0 ? 0 : 1;
            }
            return Arrays.copyOf(values, size);
        }
    }
}
