package org.ergoscope.app.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ergoscope.app.metrics.Published.alert;
import static org.ergoscope.app.metrics.Published.model;
import static org.ergoscope.app.metrics.Published.status;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Random;
import org.ergoscope.app.event.AlertState;
import org.ergoscope.app.event.Event;
import org.ergoscope.app.event.FitRequest.Cause;
import org.ergoscope.app.event.Json;
import org.ergoscope.app.history.HistoryStore;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BoardTest {
    private static final ObjectMapper MAPPER = new ObjectMapper();
    private static final int MAX_CHANNELS = 200;
    private static final String CHANNEL = "vf6/id";

    private Instant now = Instant.EPOCH;
    private HistoryStore history;
    private Board board;

    @BeforeEach
    void open(@TempDir Path folder) {
        history = new HistoryStore(folder);
        board = new Board(history, () -> now, MAX_CHANNELS);
    }

    @AfterEach
    void close() throws IOException {
        history.close();
    }

    @Test
    void aChannelIsListedFromItsFirstStatusAndKeepsTheEventsThatCameBefore() throws IOException {
        board.accept(Json.event(alert(CHANNEL, 1, AlertState.RAISED)));
        assertThat(rows()).isEmpty();
        assertThat(board.channel(CHANNEL)).isEmpty();

        board.accept(Json.status(status(CHANNEL, 2, 1.5)));

        assertThat(rows().at("/0/state").asText()).isEqualTo("alerting");
        assertThat(view().at("/events/0/state").asText()).isEqualTo("raised");
        assertThat(rows().at("/0/last_alert/kind").asText()).isEqualTo("regime_change");
        assertThat(past().at("/trend/figures/score/high/0").asDouble()).isEqualTo(1.5);
    }

    @Test
    void whatIsDeliveredTwiceShowsOnce() throws IOException {
        for (int i = 0; i < 2; i++) {
            board.accept(Json.status(status(CHANNEL, 1, 0)));
            board.accept(Json.event(alert(CHANNEL, 1, AlertState.RAISED)));
        }

        assertThat(view().get("events")).hasSize(1);
        assertThat(past().at("/trend/time")).hasSize(1);
        assertThat(past().get("events")).hasSize(1);
    }

    @Test
    void aClockThatIsSetBackLeavesTheHistoryInOrder() throws IOException {
        for (int second : new int[] {10, 20, 30, 15, 16}) {
            board.accept(Json.status(status(CHANNEL, second, 0)));
        }

        assertThat(past().at("/trend/time")).map(JsonNode::asInt).containsExactly(10, 15, 16);
    }

    @Test
    void aChannelIsQuietSinceItsLastNewSampleNotItsLastStatus() throws IOException {
        board.accept(Json.status(status(CHANNEL, 1, 0)));
        now = now.plusSeconds(70);
        board.accept(Json.status(status(CHANNEL, 1, 0)));
        assertThat(rows().at("/0/quiet").asInt()).isEqualTo(70);

        board.accept(Json.status(status(CHANNEL, 2, 0)));
        assertThat(rows().at("/0/quiet").asInt()).isZero();
    }

    @Test
    void theBaselinesFlowIsKeptBesideTheLatestButNoModelsParameters() throws IOException {
        board.accept(Json.status(status(CHANNEL, 1, 0)));
        board.accept(Json.event(model(CHANNEL, 1, Cause.BASELINE)));
        board.accept(Json.event(model(CHANNEL, 2, Cause.PERIODIC)));

        assertThat(view().at("/baseline_model/sample").asInt()).isEqualTo(1000);
        assertThat(view().at("/model/sample").asInt()).isEqualTo(2000);
        assertThat(view().at("/model/flow/delay").asDouble()).isEqualTo(0.005);
        assertThat(view().findValue("parameters")).isNull();
    }

    @Test
    void aLongRunKeepsOnlyItsLatestEventsOnTheHeap() throws IOException {
        for (int second = 1; second <= 1000; second++) {
            board.accept(Json.status(status(CHANNEL, second, 0)));
            board.accept(Json.event(alert(CHANNEL, second, AlertState.RAISED)));
        }

        JsonNode view = view();
        assertThat(view.get("events")).hasSize(Board.MAX_EVENTS);
        assertThat(view.get("left_out").asInt()).isEqualTo(1000 - Board.MAX_EVENTS);
    }

    @Test
    void sparksDoNotPushAnAlertOffTheList() throws IOException {
        board.accept(Json.status(status(CHANNEL, 1, 0)));
        board.accept(Json.event(alert(CHANNEL, 1, AlertState.RAISED)));
        for (int i = 0; i < 2 * Board.MAX_EVENTS; i++) {
            board.accept(
                    Json.event(new Event(CHANNEL, now, i, new Event.Transient(i, 1e-5, 40, 1, null, "A", "A spark."))));
        }

        assertThat(view().at("/events/0/type").asText()).isEqualTo("alert");
    }

    @Test
    void theChannelLongestUnheardOfMakesRoom() throws IOException {
        for (int i = 0; i < MAX_CHANNELS; i++) {
            board.accept(Json.status(status("stand/" + i, 1, 0)));
        }
        board.accept(Json.status(status("stand/0", 2, 0)));
        board.accept(Json.status(status(CHANNEL, 2, 0)));

        assertThat(rows()).hasSize(MAX_CHANNELS);
        assertThat(board.channel("stand/0")).isPresent();
        assertThat(board.channel("stand/1")).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "[]",
                "not JSON",
                "{\"schema\":1,\"type\":\"status\",\"channel\":\"a/b\",\"time\":\"yesterday\"}",
                "{\"schema\":1,\"type\":\"status\",\"channel\":\"a/b\",\"time\":\"2026-03-01T12:00:00Z\"}",
                "{\"schema\":2,\"type\":\"status\",\"channel\":\"a/b\",\"time\":\"2026-03-01T12:00:00Z\"}"
            })
    void whatIsNoStatusOrEventIsIgnored(String text) throws IOException {
        board.accept(text.getBytes(StandardCharsets.UTF_8));

        assertThat(rows()).isEmpty();
    }

    @Test
    void corruptedRecordsLeaveThePagesDataReadable() throws IOException {
        Random random = new Random(5);
        for (int i = 0; i < 2000; i++) {
            byte[] json = Json.status(status(CHANNEL, i, 0.5));
            json[random.nextInt(json.length)] = (byte) random.nextInt(256);
            board.accept(json);
        }

        assertThat(rows())
                .isNotEmpty()
                .allMatch(
                        row -> row.get("score").isNumber() && row.get("alerts").isArray());
        assertThat(view().at("/status/channel").asText()).isEqualTo(CHANNEL);
    }

    private JsonNode rows() throws IOException {
        return MAPPER.readTree(board.channels(true)).get("channels");
    }

    private JsonNode past() throws IOException {
        return MAPPER.readTree(board.history(CHANNEL, 600).orElseThrow());
    }

    private JsonNode view() throws IOException {
        return MAPPER.readTree(board.channel(CHANNEL).orElseThrow());
    }
}
