package org.ergoscope.app.wire;

import static java.lang.Double.NaN;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.junit.jupiter.api.Named.named;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ergoscope.app.Damage;
import org.ergoscope.app.input.Block;
import org.ergoscope.app.input.InputException;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class RecordsTest {
    static final long NOON = 1_772_366_400_000_000_000L;
    static final Block PAIR = new Block(
            NOON + 1000,
            1e6,
            40_960,
            List.of("current", "voltage"),
            new double[][] {{4.5, NaN, -0.25}, {300, 301, 299}},
            "A",
            "300 V");

    static Block decode(byte[] value) {
        List<ChannelBlock> blocks = Records.decode("vf6/current", value, 5000);
        assertThat(blocks).extracting(ChannelBlock::channel).containsExactly("vf6/current");
        return blocks.get(0).block();
    }

    static Block decode(String value) {
        return decode(value.getBytes(UTF_8));
    }

    static void assertSame(Block found, Block expected) {
        assertThat(found)
                .usingRecursiveComparison()
                .withComparatorForType(Double::compare, Double.class)
                .isEqualTo(expected);
    }

    static void assertRejected(String key, byte[] value, String... reason) {
        assertThatExceptionOfType(InputException.class)
                .isThrownBy(() -> Records.decode(key, value, 0))
                .withMessageContainingAll(reason);
    }

    @Test
    void aJsonBlockKeepsEveryField() {
        Block block = decode("""
                {"values": {"current": [4.5, null, -25e-2], "voltage": [300, 301, 299]}, "later": {"field": [1]},
                 "time": "2026-03-01T12:00:00.000001Z", "rate": 1000000, "index": 40960, "unit": "A", "setpoint": "300 V"}
                """);
        assertSame(block, PAIR);
        assertSame(decode(JsonBlocks.encode(PAIR)), PAIR);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1772366400.000000123",
                "1.772366400000000123e9",
                "\"2026-03-01T13:00:00.000000123+01:00\"",
                "\"2026-03-01T10:30:00.000000123-0130\"",
                "\"2026-03-01 12:00:00.000000123\""
            })
    void aTimeKeepsItsNanoseconds(String time) {
        assertThat(decode("{\"time\": " + time + ", \"value\": 1}").time()).isEqualTo(NOON + 123);
    }

    @Test
    void aSingleSampleWithoutATimeTakesTheRecords() {
        Block expected = new Block(
                5_000_000_000L,
                Block.UNKNOWN_RATE,
                Block.NO_INDEX,
                Block.UNNAMED,
                new double[][] {{4.41}},
                null,
                null,
                false);
        assertSame(decode("\ufeff {\"value\": 4.41}"), expected);
        assertSame(decode(JsonBlocks.encode(expected)), expected);
        assertSame(decode(BinaryBlocks.encode(expected, BinaryBlocks.Type.FLOAT64)), expected);
    }

    @Test
    void numbersThatJsonLacksAreMissingSamples() {
        double[] values = decode("{\"rate\": 1, \"values\": [NaN, -Infinity, \"NaN\", 1e999]}")
                .values()[0];
        assertThat(Arrays.stream(values)).hasSize(4).noneMatch(Double::isFinite);
    }

    static Stream<Arguments> unusable() {
        String seventeen =
                IntStream.range(0, 17).mapToObj(i -> "'o" + i + "': [1]").collect(Collectors.joining(","));
        return Stream.of(
                arguments("{'values': [1, 2]}", "no 'rate'"),
                arguments("{'rate': 0, 'values': [1]}", "The rate is 0"),
                arguments("{'rate': '10', 'values': [1]}", "must be a number"),
                arguments("{'rate': 1, 'values': []}", "no samples"),
                arguments("{'rate': 1, 'values': [1, 'x']}", "not the text \"x\""),
                arguments("{'rate': 1, 'values': [[1]]}", "not an array"),
                arguments("{'rate': 1, 'values': {'a': [1], 'b': [1, 2]}}", "equally long"),
                arguments("{'rate': 1, 'values': {'a': [1], 'a': [2]}}", "Duplicate"),
                arguments("{'rate': 1, 'values': {" + seventeen + "}}", "1 to 16 observables, not 17"),
                arguments("{'rate': 1, 'index': -1, 'values': [1]}", "The index is -1"),
                arguments("{'rate': 1, 'index': 1.5, 'values': [1]}", "whole number"),
                arguments("{'time': 1772366400000, 'value': 1}", "seconds since 1970"),
                arguments("{'time': '2026-02-30T00:00:00Z', 'value': 1}", "ISO 8601"),
                arguments("{'time': 1e-999999999, 'value': 1}", "ISO 8601"),
                arguments("{'value': 1, 'setpoint': '" + "x".repeat(256) + "'}", "limit of 255"),
                arguments("{'value': 1, 'x': " + "[".repeat(17), "16 levels"),
                arguments("{'value': 1} {'value': 2}", "one block per record"),
                arguments("{'value': 1", "not valid JSON"),
                arguments("{}", "no 'values'"),
                arguments("[1, 2]", "is an object"),
                arguments("4.41", "not a JSON or binary block"),
                arguments("", "empty"));
    }

    @ParameterizedTest(name = "{1}")
    @MethodSource("unusable")
    void anUnusableRecordIsRejectedWithItsReason(String value, String reason) {
        assertRejected("vf6/current", value.replace('\'', '"').getBytes(UTF_8), reason);
    }

    @Test
    void aRecordPastTheSizeLimitIsRejected() {
        assertRejected("vf6/current", new byte[Limits.RECORD_BYTES + 1], "shorter blocks");
    }

    @Test
    void aBadKeyIsRejectedWithHowToSetOne() {
        byte[] value = JsonBlocks.encode(PAIR);
        assertRejected(null, value, "no key", "kcat -k", "routing_tag");
        for (String key : List.of("current", "/current", "vf6/")) {
            assertRejected(key, value, "STAND/SIGNAL");
        }
        assertRejected("vf6/a\nb", value, "control character");
        assertRejected("vf6/" + "x".repeat(252), value, "limit of 255");
    }

    @Test
    void anyOtherTextIsAChannelName() {
        assertThat(ChannelName.parse("<img src=x onerror=alert(1)>/\"q\\/µ"))
                .isEqualTo(new ChannelName("<img src=x onerror=alert(1)>", "\"q\\/µ"));
    }

    static Stream<Named<byte[]>> records() {
        return Stream.of(
                named("JSON", JsonBlocks.encode(PAIR)),
                named("a single sample", "{\"time\": 1772366400.25, \"value\": 4.41}".getBytes(UTF_8)),
                named("float32", BinaryBlocks.encode(PAIR, BinaryBlocks.Type.FLOAT32)),
                named("int16", BinaryBlocks.encode(PAIR, BinaryBlocks.Type.INT16)),
                named("Telegraf's JSON", ("{\"metrics\": [" + TelegrafTest.JSON + "]}").getBytes(UTF_8)),
                named("line protocol", TelegrafTest.LINE.getBytes(UTF_8)));
    }

    @ParameterizedTest
    @MethodSource("records")
    @Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void aCutOrCorruptedRecordEndsInBlocksOrAReason(byte[] intact) throws IOException {
        Damage.check(intact, 2000, bytes -> {
            for (ChannelBlock each : Records.decode("vf6/current", bytes, 0)) {
                assertThat(each.block().values())
                        .hasDimensions(each.block().names().size(), each.block().length());
            }
        });
    }
}
