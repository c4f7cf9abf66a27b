package org.ergoscope.app.history;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HistoryStoreTest {
    private static final ObjectMapper MAPPER = new ObjectMapper();
    private static final String CHANNEL = "vf6/id";
    private static final int DAY = 86_400;
    private static final long START = 1_700_000_000;

    @TempDir
    private Path folder;

    private HistoryStore store;

    @BeforeEach
    void open() {
        store = new HistoryStore(folder);
    }

    @AfterEach
    void close() throws IOException {
        store.close();
    }

    @Test
    void oneSecondsExtremesShowAtEveryLengthAndSurviveARestart() throws IOException {
        long end = START + 40L * DAY;
        for (long time = START; time <= end; time += time < end - 3600 ? 900 : 1) {
            store.addStatus(CHANNEL, status(time, time == end - 30 ? 9 : time == end - 20 ? -9 : 1));
        }
        close();
        open();

        for (int seconds : new int[] {60, 600, 3600, DAY, 7 * DAY, 31 * DAY}) {
            JsonNode trend = view(end - seconds, end).get("trend");
            assertThat(trend.at("/figures/mean/high"))
                    .filteredOn(value -> value.asDouble() == 9)
                    .hasSize(1);
            assertThat(trend.at("/figures/mean/low"))
                    .filteredOn(value -> value.asDouble() == -9)
                    .hasSize(1);
            assertThat(trend.get("time")).hasSizeBetween(60, 1024);
            assertThat(trend.at("/time/0").asDouble()).isCloseTo((double) (end - seconds), within(seconds / 50.0));
        }
    }

    @Test
    void aFloodOfTransientsStaysWithinTheBoundAndPushesOutNoAlert() throws IOException {
        for (int i = 0; i < 5000; i++) {
            store.addStatus(CHANNEL, status(START + 600L * i, 1));
            store.addEvent(CHANNEL, event(START + 600L * i, i % 100 == 0 ? "alert" : "transient"));
        }

        JsonNode view = view(START, START + 40L * DAY);
        assertThat(view.get("events"))
                .filteredOn(event -> event.get("type").asText().equals("alert"))
                .hasSize(50);
        assertThat(view.get("left_out").asInt()).isPositive();
        try (Stream<Path> files = Files.list(folder)) {
            assertThat(files.mapToLong(file -> file.toFile().length()).sum())
                    .isBetween(1L << 20, (long) HistoryStore.MAX_CHANNEL_BYTES);
        }
    }

    @Test
    void aStatusFromTheFutureAndADamagedLineCostNothingElse() throws IOException {
        store.addStatus(CHANNEL, status(START, 1));
        store.addEvent(CHANNEL, event(START, "alert"));
        Files.writeString(file(".events"), "\n{\"id\":\"cut sh", StandardOpenOption.APPEND);
        store.addStatus(CHANNEL, status(START + 400L * DAY + 7, 1));
        store.addStatus(CHANNEL, status(START + 1, 1));
        store.addEvent(CHANNEL, event(START + 1, "alert"));

        assertThat(view(START, START + 60).at("/trend/time")).hasSize(2);
        assertThat(view(START, START + 60).get("events")).hasSize(2);
    }

    @Test
    void aSecondInstanceOnTheFolderReadsItAndTakesOverTheWriting() throws IOException {
        store.addStatus(CHANNEL, status(START, 1));
        try (HistoryStore second = new HistoryStore(folder)) {
            second.addStatus(CHANNEL, status(START + 1, 1));
            assertThat(second.view(CHANNEL, START, START + 60).at("/trend/time"))
                    .hasSize(1);
            store.close();
            second.addStatus(CHANNEL, status(START + 2, 1));
            assertThat(second.view(CHANNEL, START, START + 60).at("/trend/time"))
                    .hasSize(2);
        }
    }

    @Test
    void version1OpensAndALaterVersionIsLeftUntouched() throws IOException {
        try (ZipInputStream zip = new ZipInputStream(getClass().getResourceAsStream("history-v1.zip"))) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                Files.copy(zip, folder.resolve(entry.getName()));
            }
        }
        JsonNode view = view(START - DAY, START + 60);
        assertThat(view.at("/trend/figures/mean")).hasToString("{\"low\":[4.0],\"high\":[5.0]}");
        assertThat(view.at("/events/0/type").asText()).isEqualTo("alert");

        String later = "{\"version\":2}\n";
        Files.writeString(file(".trend"), later);
        Files.writeString(file(".events"), later);
        store.addStatus(CHANNEL, status(START, 1));
        store.addEvent(CHANNEL, event(START, "alert"));
        assertThat(file(".trend")).hasContent(later);
        assertThat(file(".events")).hasContent(later);
    }

    private Path file(String extension) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> file.toString().endsWith(extension))
                    .findFirst()
                    .orElseThrow();
        }
    }

    private JsonNode view(long from, long to) throws IOException {
        return MAPPER.readTree(store.view(CHANNEL, (double) from, (double) to).toString());
    }

    private static JsonNode status(long time, double mean) {
        ObjectNode status = MAPPER.createObjectNode()
                .put("time", Instant.ofEpochSecond(time).toString());
        status.putObject("present").put("mean", mean);
        return status;
    }

    private static JsonNode event(long time, String type) {
        return MAPPER.createObjectNode()
                .put("type", type)
                .put("id", type + time)
                .put("time", Instant.ofEpochSecond(time).toString())
                .put("message", "word ".repeat(60));
    }
}
