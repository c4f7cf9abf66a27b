package org.ergoscope.app.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.ergoscope.app.wire.RecordsTest.PAIR;
import static org.ergoscope.app.wire.RecordsTest.assertRejected;
import static org.ergoscope.app.wire.RecordsTest.assertSame;
import static org.ergoscope.app.wire.RecordsTest.decode;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Locale;
import java.util.Random;
import org.ergoscope.app.input.Block;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The stored blocks were packed with Python's struct, from the table in docs/stand/feeds.md. */
class BinaryBlocksTest {
    @ParameterizedTest
    @EnumSource(BinaryBlocks.Type.class)
    void aStoredBlockOfVersionOneIsRead(BinaryBlocks.Type type) throws IOException {
        assertSame(decode(stored(type)), PAIR);
    }

    @ParameterizedTest
    @EnumSource(
            value = BinaryBlocks.Type.class,
            names = {"FLOAT32", "FLOAT64"})
    void theEncoderWritesTheStoredBytes(BinaryBlocks.Type type) throws IOException {
        assertThat(BinaryBlocks.encode(PAIR, type)).isEqualTo(stored(type));
    }

    @Test
    void int16IsWithinHalfALevel() {
        double[] values = new Random(1).doubles(1000, -3, 7).toArray();
        Block block = decode(BinaryBlocks.encode(Block.of(0, 1e6, 0, values), BinaryBlocks.Type.INT16));
        assertThat(block.values()[0]).containsExactly(values, within(0.5 * 10 / 65_534));
    }

    @Test
    void aNewerVersionIsRefusedClearly() throws IOException {
        byte[] newer = stored(BinaryBlocks.Type.FLOAT32);
        newer[4] = 2;
        assertRejected("vf6/current", newer, "version 2", "upgrade");
    }

    @Test
    void aCountThatTheBytesDoNotBearOutIsRefused() throws IOException {
        byte[] block = stored(BinaryBlocks.Type.FLOAT32);
        Arrays.fill(block, 8, 12, (byte) 0xff);
        assertRejected("vf6/current", block, "its header calls for", "little-endian");
    }

    private static byte[] stored(BinaryBlocks.Type type) throws IOException {
        String name = "block-v1-" + type.name().toLowerCase(Locale.ROOT) + ".bin";
        try (InputStream in = BinaryBlocksTest.class.getResourceAsStream(name)) {
            return in.readAllBytes();
        }
    }
}
