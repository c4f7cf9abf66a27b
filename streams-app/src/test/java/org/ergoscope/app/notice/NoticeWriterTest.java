package org.ergoscope.app.notice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URI;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import org.ergoscope.app.event.AlertKind;
import org.ergoscope.app.event.AlertState;
import org.ergoscope.app.event.Event;
import org.ergoscope.app.event.Json;
import org.ergoscope.app.settings.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NoticeWriterTest {
    private static final URI PAGE = URI.create("https://stand-pc:8080/");

    @Test
    void aNoticeIsTheEventWithItsExplanationAndALinkToItsCapture() throws IOException {
        Event event =
                alert("vf6/discharge_current", AlertKind.REGIME_CHANGE, AlertState.RAISED, "It rose to 21.1 kHz.");
        JsonNode body = body(Settings.DEFAULTS, event).orElseThrow();

        assertThat(body.get("id").asText()).isEqualTo(event.id());
        assertThat(body.get("text").asText())
                .isEqualTo("CRITICAL: regime change on vf6/discharge_current. It rose to 21.1 kHz.\n" + PAGE + "#alert="
                        + event.id());
    }

    @Test
    void aClearingLeadsToItsChannel() throws IOException {
        Event event = alert("vf6/id", AlertKind.DRIFT, AlertState.CLEARED, "It is back.");

        assertThat(body(Settings.DEFAULTS, event).orElseThrow().get("text").asText())
                .isEqualTo("Cleared: drift on vf6/id. It is back.\n" + PAGE + "#channel=vf6%2Fid");
    }

    @Test
    void usersTextCanBecomeNeitherMarkupNorAMentionNorALink() throws IOException {
        String text = "<!channel> <@U1> @all &amp; *b* _i_ `c` ~s~ [a](http://a.test) www.a.test :fire: \n# h";
        String sent = body(Settings.DEFAULTS, alert("vf6/" + text, AlertKind.DRIFT, AlertState.CLEARED, text))
                .orElseThrow()
                .get("text")
                .asText();

        assertThat(sent.lines()).hasSize(2);
        assertThat(sent.lines().findFirst().orElseThrow())
                .doesNotContainPattern("[<>@&*_`~\\[\\]#]|://|\\.test|:fire:")
                .contains("channel", "all");
        assertThat(sent.lines().skip(1).findFirst().orElseThrow()).matches(PAGE + "#channel=[A-Za-z0-9%+.-]+");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"https://hooks.slack.com/services/T0/B0/x", "https://chat.test/hooks/abcdefghijklmnopqrstuvwxyz"
            })
    void aChatServerGetsTheTextAloneSinceItWouldTakeTheChannelForARoom(String url) throws IOException {
        Event event = alert("vf6/id", AlertKind.DRIFT, AlertState.RAISED, "It drifts.");
        Settings settings = Settings.DEFAULTS.with("notify.url", url);

        assertThat(body(settings, event).orElseThrow().fieldNames())
                .toIterable()
                .containsExactly("text");
        assertThat(body(settings.with("notify.format", "event"), event)
                        .orElseThrow()
                        .has("channel"))
                .isTrue();
    }

    @Test
    void noticesAreLimitedBySeverityAndChannelAndATransientIsNone() throws IOException {
        Settings settings = Settings.of(Map.of("notify.severity", "critical", "notify.channels", "vf6/*, */p(1)"));

        for (AlertState state : AlertState.values()) {
            assertThat(body(settings, alert("vf6/id", AlertKind.STOPPED, state, "")))
                    .isPresent();
            assertThat(body(settings, alert("vf5/p(1)", AlertKind.STOPPED, state, "")))
                    .isPresent();
            assertThat(body(settings, alert("vf5/p1", AlertKind.STOPPED, state, "")))
                    .isEmpty();
            assertThat(body(settings, alert("vf6/id", AlertKind.DRIFT, state, "")))
                    .isEmpty();
        }
        Event.Body update = new Event.AlertUpdate(
                AlertKind.REGIME_CHANGE, "Worse.", null, null, null, null, null, null, null, null);
        assertThat(body(settings, new Event("vf6/id", Instant.EPOCH, 1, update)))
                .isPresent();
        assertThat(body(
                        settings,
                        new Event("vf6/id", Instant.EPOCH, 1, new Event.Transient(0, 1, 1, 1, null, null, ""))))
                .isEmpty();
    }

    @Test
    void aWebhookThatIsNoAddressIsRefusedWithoutBeingShown() {
        assertThatThrownBy(() -> new Webhook("https://chat.test/se cret"))
                .hasMessageNotContaining("cret")
                .hasNoCause();
    }

    private static Optional<JsonNode> body(Settings settings, Event event) throws IOException {
        Optional<byte[]> body = new NoticeWriter(settings, PAGE).body(Json.event(event));
        return body.isEmpty() ? Optional.empty() : Optional.of(new ObjectMapper().readTree(body.get()));
    }

    private static Event alert(String channel, AlertKind kind, AlertState state, String message) {
        return new Event(channel, Instant.EPOCH, 1, Event.Alert.plain(kind, state, message, null));
    }
}
