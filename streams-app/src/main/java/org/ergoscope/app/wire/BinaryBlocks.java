package org.ergoscope.app.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.ShortBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.ergoscope.app.input.Block;
import org.ergoscope.app.input.InputException;
import org.jspecify.annotations.Nullable;

/** The binary block: a 40-byte little-endian header, lines of text, then each observable's samples (docs/stand/feeds.md). */
public final class BinaryBlocks {
    static final int VERSION = 1;

    /** Its first byte starts no UTF-8 text, so no JSON or line protocol is mistaken for it. */
    private static final byte[] MAGIC = {(byte) 0x89, 'E', 'R', 'G'};

    private static final int HEADER_BYTES = 40;
    private static final long NO_TIME = Long.MIN_VALUE;
    private static final short MISSING = Short.MIN_VALUE;

    /** How samples are stored. */
    public enum Type {
        FLOAT32(1, Float.BYTES, 0),
        /** Each observable has a scale and an offset; the encoder spreads its range over 65,535 levels. */
        INT16(2, Short.BYTES, 2 * Double.BYTES),
        FLOAT64(3, Double.BYTES, 0);

        private final int code;
        private final int width;
        private final int prefix;

        Type(int code, int width, int prefix) {
            this.code = code;
            this.width = width;
            this.prefix = prefix;
        }

        private long bytes(long samples) {
            return prefix + width * samples;
        }

        private static Type of(int code) {
            for (Type type : values()) {
                if (type.code == code) {
                    return type;
                }
            }
            throw new InputException(
                    "The binary block's sample type is %d, but must be 1 (float32), 2 (int16) or 3 (float64)."
                            .formatted(code));
        }
    }

    private BinaryBlocks() {}

    /** Throws an {@link InputException} for a block that the service would reject. */
    public static byte[] encode(Block block, Type type) {
        Limits.observables(block.values().length);
        byte[] text = text(Limits.check(block)).getBytes(UTF_8);
        long size = HEADER_BYTES + text.length + block.values().length * type.bytes(block.length());
        ByteBuffer out = ByteBuffer.allocate(Math.toIntExact(size)).order(ByteOrder.LITTLE_ENDIAN);
        out.put(MAGIC).put((byte) VERSION).put((byte) type.code).putShort((short) block.values().length);
        out.putInt(block.length()).putInt(text.length);
        out.putLong(block.timeStated() ? block.time() : NO_TIME)
                .putDouble(block.rate())
                .putLong(block.index())
                .put(text);
        for (double[] values : block.values()) {
            switch (type) {
                case FLOAT32 -> Arrays.stream(values).forEach(value -> out.putFloat((float) value));
                case INT16 -> quantise(values, out);
                case FLOAT64 -> Arrays.stream(values).forEach(out::putDouble);
            }
        }
        return out.array();
    }

    private static String text(Block block) {
        String names = block.names().equals(Block.UNNAMED) ? "" : "\n" + String.join("\n", block.names());
        String labels = Objects.toString(block.unit(), "") + "\n" + Objects.toString(block.setpoint(), "");
        return names.isEmpty() && labels.length() == 1 ? "" : labels + names;
    }

    private static void quantise(double[] values, ByteBuffer out) {
        var range = Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
        double offset = range.getCount() == 0 ? 0 : range.getMin() / 2 + range.getMax() / 2;
        double scale = range.getMax() > offset ? (range.getMax() - offset) / Short.MAX_VALUE : 1;
        out.putDouble(scale).putDouble(offset);
        for (double value : values) {
            double level = Math.max(-Short.MAX_VALUE, Math.min(Short.MAX_VALUE, Math.rint((value - offset) / scale)));
            out.putShort(Double.isFinite(value) ? (short) level : MISSING);
        }
    }

    static boolean recognises(byte[] value) {
        return Arrays.equals(value, 0, Math.min(value.length, MAGIC.length), MAGIC, 0, MAGIC.length);
    }

    static Block decode(byte[] value, long recordTime, SampleArrays arrays) {
        if (value.length > MAGIC.length && value[MAGIC.length] != VERSION) {
            throw new InputException("The binary block has version %d, but this release reads version %d: %s."
                    .formatted(
                            value[MAGIC.length] & 0xff,
                            VERSION,
                            value[MAGIC.length] == 0 ? "check the producer" : "upgrade Ergoscope"));
        }
        if (value.length < HEADER_BYTES) {
            throw new InputException(
                    "The binary block has %d bytes, fewer than its header's %d.".formatted(value.length, HEADER_BYTES));
        }
        ByteBuffer in = ByteBuffer.wrap(value).order(ByteOrder.LITTLE_ENDIAN).position(MAGIC.length + 1);
        Type type = Type.of(in.get() & 0xff);
        int observables = in.getShort() & 0xffff;
        long samples = Integer.toUnsignedLong(in.getInt());
        long textBytes = Integer.toUnsignedLong(in.getInt());
        long size = HEADER_BYTES + textBytes + observables * type.bytes(samples);
        if (size != value.length) {
            throw new InputException(
                    "The binary block has %d bytes, but its header calls for %d: check the counts, which are little-endian."
                            .formatted(value.length, size));
        }
        Limits.observables(observables);
        long time = in.getLong();
        double rate = in.getDouble();
        long index = in.getLong();
        List<String> lines = textBytes == 0
                ? List.of()
                : new String(value, HEADER_BYTES, (int) textBytes, UTF_8)
                        .lines()
                        .toList();
        List<String> names = names(lines, observables);
        double[][] values = arrays.of(observables, (int) samples);
        for (int i = 0; i < observables; i++) {
            in.position((int) (HEADER_BYTES + textBytes + i * type.bytes(samples)));
            read(in, type, values[i]);
        }
        boolean stated = time != NO_TIME;
        return new Block(
                stated ? time : recordTime, rate, index, names, values, line(lines, 0), line(lines, 1), stated);
    }

    private static List<String> names(List<String> lines, int observables) {
        if (lines.size() <= 2 && observables == 1) {
            return Block.UNNAMED;
        }
        if (lines.size() != 2 + observables) {
            throw new InputException(
                    "The binary block's text has %d lines, but needs %d: the unit, the setpoint and each observable's name."
                            .formatted(lines.size(), 2 + observables));
        }
        return List.copyOf(lines.subList(2, lines.size()));
    }

    private static @Nullable String line(List<String> lines, int number) {
        return number < lines.size() && !lines.get(number).isEmpty() ? lines.get(number) : null;
    }

    private static void read(ByteBuffer in, Type type, double[] values) {
        switch (type) {
            case FLOAT32 -> {
                FloatBuffer floats = in.asFloatBuffer();
                for (int i = 0; i < values.length; i++) {
                    values[i] = floats.get(i);
                }
            }
            case INT16 -> {
                double scale = in.getDouble();
                double offset = in.getDouble();
                if (scale == 0 || !Double.isFinite(scale) || !Double.isFinite(offset)) {
                    throw new InputException(
                            "The binary block's scale is %s and its offset %s: both must be finite, and the scale not 0."
                                    .formatted(scale, offset));
                }
                ShortBuffer levels = in.asShortBuffer();
                for (int i = 0; i < values.length; i++) {
                    short level = levels.get(i);
                    values[i] = level == MISSING ? Double.NaN : offset + scale * level;
                }
            }
            case FLOAT64 -> in.asDoubleBuffer().get(values);
        }
    }
}
