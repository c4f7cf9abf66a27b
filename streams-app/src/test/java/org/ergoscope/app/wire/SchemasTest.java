package org.ergoscope.app.wire;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.RecordComponent;
import java.nio.file.Files;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.ergoscope.app.Repository;
import org.ergoscope.app.Schemas;
import org.ergoscope.app.event.AlertKind;
import org.ergoscope.app.event.AlertState;
import org.ergoscope.app.event.ChannelStatus;
import org.ergoscope.app.event.Event;
import org.ergoscope.app.event.FitRequest;
import org.ergoscope.app.event.Json;
import org.ergoscope.app.event.ModeReport;
import org.ergoscope.app.event.Summary;
import org.ergoscope.app.input.Block;
import org.ergoscope.app.input.Command;
import org.ergoscope.app.metrics.Published;
import org.ergoscope.app.monitor.ChannelMonitor;
import org.ergoscope.app.monitor.tuning.MonitorSettings;
import org.ergoscope.app.settings.Settings;
import org.junit.jupiter.api.Test;

class SchemasTest {
    @Test
    void whatAMonitorPublishesIsValid() {
        ChannelMonitor monitor = ChannelMonitor.open(
                "vf6/current", MonitorSettings.of(Settings.of(Map.of("monitor.baseline", "6000"))), Map.of());
        List<Event> events = new ArrayList<>();
        Random noise = new Random(1);
        for (int start = 0; start < 15_000; start += 3000) {
            double amplitude = start < 9000 ? 1 : 3;
            double[] values = IntStream.range(start, start + 3000)
                    .mapToDouble(i -> 4 + amplitude * Math.sin(0.31 * i) + 0.05 * noise.nextGaussian())
                    .toArray();
            monitor.accept(Block.of(start * 1000L, 1e6, start, values), events::add);
            assertThat(Schemas.STATUS.violations(Json.status(monitor.status()))).isEmpty();
        }
        monitor.command(new Command.Relearn(), events::add);
        events.add(new Event(
                "vf6/current",
                Instant.EPOCH,
                1,
                new Event.Model(
                        false,
                        0,
                        null,
                        List.of(),
                        Map.of(),
                        "Quiet.",
                        FitRequest.Cause.CHANGE,
                        null,
                        "No model.",
                        null)));
        assertThat(events).extracting(event -> event.body().type()).contains("baseline", "alert", "regime", "model");
        assertThat(events)
                .allSatisfy(event ->
                        assertThat(Schemas.EVENT.violations(Json.event(event))).isEmpty());
    }

    @Test
    void anAlertWithoutItsKindIsNotValid() {
        String alert = """
                {"schema": 1, "type": "alert", "id": "1", "channel": "a/b", "time": "2026-03-01T12:00:00Z",
                 "sample": 1, "message": "", "state": "raised"}
                """;
        assertThat(Schemas.EVENT.violations(alert.getBytes(UTF_8)))
                .singleElement()
                .asString()
                .contains("kind");
    }

    @Test
    void everyFieldIsInItsSchemaAndInTheManual() throws IOException {
        for (Class<?> body : Event.Body.class.getPermittedSubclasses()) {
            assertDocumented(body, "event");
        }
        assertDocumented(Summary.class, "event");
        assertDocumented(ModeReport.class, "event");
        assertDocumented(ChannelStatus.class, "status");
        assertDocumented(ChannelStatus.Margin.class, "status");
        assertThat(ChannelStatus.STATISTICS).allSatisfy(SchemasTest::assertInTheManual);
    }

    @Test
    void everyKindAndStateIsValidAndInTheManual() {
        Summary summary = Summary.of(4, 1, 3, 50);
        List<Event.Body> bodies =
                new ArrayList<>(List.of(new Event.Transient(5, 1e-4, 30, 2, "value", "A", "A spark.")));
        for (AlertKind kind : AlertKind.values()) {
            bodies.add(Event.Alert.plain(kind, AlertState.RAISED, "Raised.", 1L));
            bodies.add(
                    new Event.AlertUpdate(kind, "Worse.", null, List.of("level"), null, summary, summary, "A", 1L, 2L));
            assertInTheManual(kind.name());
        }
        assertThat(bodies)
                .allSatisfy(body -> assertThat(
                                Schemas.EVENT.violations(Json.event(new Event("a/b", Instant.EPOCH, 9, body))))
                        .isEmpty());
        String status = new String(Json.status(Published.status("a/b", 1, 0)), UTF_8);
        for (ChannelStatus.State state : ChannelStatus.State.values()) {
            String changed = status.replace("watching", state.name().toLowerCase(Locale.ROOT));
            assertThat(Schemas.STATUS.violations(changed.getBytes(UTF_8))).isEmpty();
            assertInTheManual(state.name());
        }
    }

    private static void assertInTheManual(String name) {
        assertThat(Repository.path("docs/service/events.md"))
                .content(UTF_8)
                .contains("`" + name.toLowerCase(Locale.ROOT) + "`");
    }

    private static void assertDocumented(Class<?> type, String schema) throws IOException {
        for (RecordComponent component : type.getRecordComponents()) {
            String field = component.getName().replaceAll("[A-Z]", "_$0").toLowerCase(Locale.ROOT);
            assertThat(Files.readString(Repository.path("docs/schemas/" + schema + ".schema.json")))
                    .contains("\"" + field + "\":");
            assertInTheManual(field);
        }
    }

    @Test
    void theBlocksOfTheManualAndTheEncoderAreValidAndDecode() throws IOException {
        List<byte[]> blocks = new ArrayList<>(List.of(JsonBlocks.encode(RecordsTest.PAIR)));
        Pattern.compile("\\{\"(time|rate)\".*}")
                .matcher(Files.readString(Repository.path("docs/stand/feeds.md")))
                .results()
                .forEach(example -> blocks.add(example.group().getBytes(UTF_8)));
        assertThat(blocks).hasSizeGreaterThan(3).allSatisfy(block -> {
            assertThat(Schemas.BLOCK.violations(block)).isEmpty();
            assertThat(RecordsTest.decode(block).length()).isPositive();
        });
        assertThat(Schemas.BLOCK.violations("{\"values\": [1]}".getBytes(UTF_8)))
                .isNotEmpty();
    }
}
