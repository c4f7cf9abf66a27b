package org.ergoscope.app.wire;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.ergoscope.app.wire.RecordsTest.NOON;
import static org.ergoscope.app.wire.RecordsTest.assertRejected;
import static org.ergoscope.app.wire.RecordsTest.assertSame;
import static org.ergoscope.app.wire.RecordsTest.decode;

import java.util.List;
import org.ergoscope.app.input.Block;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TelegrafTest {
    static final String JSON = """
            {"fields": {"t": 21, "p": 1.5e-3, "ok": true, "state": "on"}, "name": "tank",
             "tags": {"host": "pc1", "stand": "vf6", "unit": "Pa"}, "timestamp": 1772366400}
            """;
    static final String LINE =
            "tank,host=pc1,stand=vf6,unit=Pa t=21i,p=1.5e-3,ok=true,state=\"a \\\"b\\\", c=1\\\\\" 1772366400000000000\n";

    @ParameterizedTest
    @ValueSource(strings = {JSON, LINE})
    void underAChannelsKeyTheNumericFieldsAreItsObservables(String value) {
        Block expected = new Block(
                NOON,
                Block.UNKNOWN_RATE,
                Block.NO_INDEX,
                List.of("p", "t"),
                new double[][] {{1.5e-3}, {21}},
                "Pa",
                null);
        assertSame(decode(value), expected);
    }

    @ParameterizedTest
    @ValueSource(strings = {JSON, LINE})
    void underAStandsKeyEachNumericFieldIsAChannel(String value) {
        assertThat(channels(value)).containsExactly("vf6/tank.p", "vf6/tank.t");
    }

    @ParameterizedTest
    @ValueSource(strings = {"1772366400000", "1772366400000000", "1772366400000000000", "\"2026-03-01T12:00:00Z\""})
    void theUnitOfAJsonTimestampIsKnownFromItsSize(String timestamp) {
        assertThat(decode(JSON.replace("1772366400", timestamp)).time()).isEqualTo(NOON);
    }

    @Test
    void aBatchGivesEveryMetric() {
        assertThat(channels("{\"metrics\": [" + JSON + "," + JSON + "]}")).hasSize(4);
        assertThat(channels(JSON + JSON)).hasSize(4);
        assertThat(channels("# a comment\r\n" + LINE + "\n" + LINE)).hasSize(4);
    }

    @Test
    void escapesAndTagsTellSensorsApart() {
        assertThat(channels("my\\ tank\\,2,port\\=no=a\\ b,dir=c:\\x level\\ 1=7u"))
                .containsExactly("vf6/my tank,2.level 1,dir=c:\\x,port=no=a b");
    }

    @Test
    void aLineWithoutATimestampTakesTheRecords() {
        Block block = decode("tank p=-1.");
        assertThat(block.time()).isEqualTo(5_000_000_000L);
        assertThat(block.timeStated()).isFalse();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "tank|a space and field=value",
                "tank,site p=1|tag=value",
                "tank p=|a field's value",
                "tank p=1.5i|'1.5i'",
                "tank p=-1u|'-1u'",
                "tank p=NaN|'NaN'",
                "tank p=\"open|closing quote",
                "tank p=1 12.5|whole nanoseconds",
                "tank p=1 12 13|end of the line"
            })
    void aLineThatBreaksTheSpecificationIsRejected(String line, String reason) {
        assertRejected("vf6", line.getBytes(UTF_8), reason);
    }

    @Test
    void aMetricWithOnlyTextOrBooleansIsIgnored() {
        assertThat(channels("tank ok=true,state=\"on\"")).isEmpty();
        assertThat(channels("{\"name\": \"tank\", \"fields\": {\"ok\": true}}")).isEmpty();
    }

    @Test
    void twoSensorsAreNotMixedIntoOneChannel() {
        assertRejected("vf6/tank", "tank,n=1 p=1\ntank,n=2 p=2".getBytes(UTF_8), "mixes the series");
    }

    private static List<String> channels(String value) {
        return Records.decode("vf6", value.getBytes(UTF_8), 0).stream()
                .map(ChannelBlock::channel)
                .toList();
    }
}
