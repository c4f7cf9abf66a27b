package org.ergoscope.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.ergoscope.app.Cli;
import org.ergoscope.app.Recordings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What {@code analyze} says of measured recordings, at its default settings. */
class MeasuredAlertsTest {
    private static final long BURST = 2560;

    /** Its alerts and updates. */
    private static List<JsonNode> alerts(String recording, Object... options) throws IOException {
        Cli cli = Cli.run(Stream.concat(
                        Stream.of("analyze", Recordings.path(recording), "--json", "--set", "refit.enabled=false"),
                        Arrays.stream(options))
                .toArray());
        assertThat(cli.status()).as(cli.err()).isZero();
        return new ObjectMapper()
                .readerFor(JsonNode.class).<JsonNode>readValues(cli.out()).readAll().stream()
                        .filter(event -> event.has("severity"))
                        .toList();
    }

    private static String said(JsonNode event) {
        return event.path("kind").asText() + " " + event.path("state").asText("updated");
    }

    @ParameterizedTest
    @ValueSource(strings = {"001", "003", "010", "014", "018", "022", "044", "058", "100"})
    void mainsThatOnlyWandersRaisesNothing(String file) throws IOException {
        assertThat(alerts("mains/" + file + ".wav")).isEmpty();
    }

    @Test
    void theMainsSwellIsRaisedAndCleared() throws IOException {
        List<JsonNode> alerts = alerts("mains/086.wav");

        assertThat(alerts)
                .extracting(MeasuredAlertsTest::said)
                .containsExactly("regime_change raised", "regime_change cleared");
        assertThat(alerts.get(0).path("onset").asLong()).isCloseTo(154_700, within(500L));
    }

    @ParameterizedTest
    @CsvSource({"1_2, 829", "3_1, 493"})
    void aBearingsFailureIsToldAsCriticalAndNeverCleared(String bearing, int failure) throws IOException {
        List<JsonNode> alerts = alerts("bearings/" + bearing + ".csv.gz");

        assertThat(alerts).filteredOn(event -> said(event).endsWith("raised")).hasSizeLessThanOrEqualTo(10);
        assertThat(alerts)
                .filteredOn(event -> event.path("sample").asLong() > (failure - 3) * BURST)
                .noneMatch(event -> said(event).equals("regime_change cleared"))
                .anyMatch(event -> event.path("severity").asText().equals("critical")
                        && event.path("sample").asLong() < (failure + 5) * BURST
                        && event.path("message").asText().contains("RMS amplitude rose"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"A", "B"})
    void noSensorOfTheDischargeIsStuck(String column) throws IOException {
        assertThat(alerts("dc-discharge/ignition-and-ramp.mat", "--column", column))
                .isNotEmpty()
                .noneMatch(event -> said(event).startsWith("flatline"));
    }

    @ParameterizedTest
    @CsvSource({"13, 52500", "15, 40500", "17, 37000"})
    void aRijkeRampTellsItsOnsetByTenTimesTheRms(int run, long tenfold) throws IOException {
        assertThat(alerts("rijke-tube/ramp/" + run + ".txt"))
                .anyMatch(event -> event.path("sample").asLong() <= tenfold
                        && Math.abs(event.path("after").path("frequency").asDouble() - 165) < 4);
    }
}
