package org.ergoscope.app.recording;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.ergoscope.app.Recordings;
import org.junit.jupiter.api.Test;

class PublicRecordingsTest extends Reading {
    @Test
    void inspectMatchesEveryExpectedRowWithNoOptions() throws IOException {
        List<String> lines = Files.readAllLines(Recordings.path("instruments/expected.tsv"));
        assertThat(lines).hasSizeGreaterThan(1);
        for (String line : lines.subList(1, lines.size())) {
            String[] row = line.split("\t", -1);
            JsonNode columns = inspect(Recordings.path("instruments/" + row[0]));
            int position = row[1].equals("(unnamed)")
                    ? 0
                    : columns.findValuesAsText("name").indexOf(row[1]);
            assertThat(position).as(line).isNotNegative();
            JsonNode column = columns.get(position);
            assertThat(column.get("samples").asText()).as(line).isEqualTo(row[2]);
            if (row[3].isEmpty()) {
                assertThat(column.get("rate").isNull()).as(line).isTrue();
            } else {
                assertSixDigits(line, column.get("rate"), row[3]);
            }
            assertSixDigits(line, column.get("first"), row[4]);
            assertSixDigits(line, column.get("mean"), row[5]);
        }
    }

    private static void assertSixDigits(String line, JsonNode found, String expected) {
        double value = Double.parseDouble(expected);
        assertThat(found.doubleValue()).as(line).isCloseTo(value, within(5e-6 * Math.abs(value) + 1e-15));
    }

    @Test
    void everyUnbrokenRecordingOpensWithoutAGap() throws IOException {
        try (Stream<Path> all = Files.walk(Recordings.path(""))) {
            for (Path file : all.filter(Files::isRegularFile).toList()) {
                if (!file.toString().matches(".*(\\.md|expected\\.tsv|(bearings|dc-discharge).*)")) {
                    assertThat(series(file).values()[0])
                            .as("%s", file)
                            .isNotEmpty()
                            .doesNotContain(Double.NaN);
                }
            }
        }
    }

    @Test
    void aPicoScopesMatExportHasBothChannelsAtFiveKilohertz() throws IOException {
        JsonNode columns = inspect(Recordings.path("dc-discharge/ignition-and-ramp.mat"));
        assertThat(columns.findValuesAsText("name")).containsExactly("A", "B");
        assertThat(columns.findValuesAsText("rate")).containsOnly("5000.0");
        assertThat(columns.findValuesAsText("samples")).containsOnly("340154");
        assertThat(notes).isEmpty();
    }

    @Test
    void aBearingsBurstsAreSeparatedByGaps() throws IOException {
        JsonNode column = inspect(Recordings.path("bearings/3_1.csv.gz")).get(0);
        assertThat(column.get("gaps").intValue()).isEqualTo(514);
        assertThat(column.get("rate").doubleValue()).isCloseTo(25_600, withinPercentage(0.01));
    }

    @Test
    void theRijkeTubeRunsAtTenKilohertzWithItsKnownCycle() throws IOException {
        JsonNode column = inspect(Recordings.path("rijke-tube/steady/15.txt")).get(0);
        assertThat(column.get("rate").doubleValue()).isEqualTo(10_000);
        assertThat(column.get("frequency").doubleValue()).isCloseTo(164.1, withinPercentage(0.5));
        assertThat(column.get("rms").doubleValue()).isCloseTo(0.0541, withinPercentage(0.5));
        assertThat(column.get("start").asText()).startsWith("2019-11-");
    }
}
