package org.ergoscope.benchmarks.speed;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.ergoscope.app.wire.BinaryBlocks;
import org.ergoscope.benchmarks.rig.Thruster;

/** Records of the demo thruster, stamped from templates so that the sender takes little from the cores it shares. */
final class Load {
    static final int BLOCK = 4096;

    /** Where a binary block has its time and its index (docs/stand/feeds.md). */
    private static final int TIME_AT = 16;

    private static final int INDEX_AT = 32;

    enum Format {
        BINARY,
        JSON,
        SINGLE
    }

    private final Format format;
    private final Map<Thruster, byte[][]> templates = new EnumMap<>(Thruster.class);

    Load(Format format) {
        this.format = format;
        for (Thruster regime : Thruster.values()) {
            byte[][] loop = new byte[Thruster.LOOP / samples()][];
            Arrays.setAll(loop, number -> template(regime, number));
            templates.put(regime, loop);
        }
    }

    static String channel(int number) {
        return "stand-" + number + "/current";
    }

    /** In one record. */
    int samples() {
        return format == Format.SINGLE ? 1 : BLOCK;
    }

    byte[] record(Thruster regime, long number) {
        byte[][] loop = Objects.requireNonNull(templates.get(regime));
        byte[] template = loop[(int) (number % loop.length)];
        long index = Thruster.index(number, samples());
        if (format == Format.BINARY) {
            ByteBuffer copy = ByteBuffer.wrap(template.clone()).order(ByteOrder.LITTLE_ENDIAN);
            copy.putLong(TIME_AT, Thruster.time(index)).putLong(INDEX_AT, index);
            return unwrap(copy);
        }
        // A slow sensor's samples are a millisecond apart.
        String start = format == Format.SINGLE
                ? "{\"time\":\"" + Instant.EPOCH.plusNanos(Thruster.time(1000 * index)) + "\","
                : "{\"time\":\"" + Instant.EPOCH.plusNanos(Thruster.time(index)) + "\",\"rate\":1e6,\"index\":" + index
                        + ",";
        byte[] head = start.getBytes(UTF_8);
        return unwrap(
                ByteBuffer.allocate(head.length + template.length).put(head).put(template));
    }

    @SuppressWarnings("ByteBufferBackingArray")
    private static byte[] unwrap(ByteBuffer whole) {
        return whole.array();
    }

    private byte[] template(Thruster regime, int number) {
        if (format == Format.BINARY) {
            return BinaryBlocks.encode(regime.block(number, BLOCK), BinaryBlocks.Type.FLOAT32);
        }
        String values = Arrays.stream(regime.block(number, samples()).values()[0])
                .mapToObj(value -> Double.toString(Math.rint(value * 1e4) / 1e4))
                .collect(Collectors.joining(","));
        return (format == Format.SINGLE ? "\"value\":" + values + "}" : "\"values\":[" + values + "]}").getBytes(UTF_8);
    }
}
