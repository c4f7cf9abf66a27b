package org.ergoscope.app.notice;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ergoscope.app.event.Severity;
import org.ergoscope.app.settings.Settings;

/** Chooses the events that people are told of, and writes the body of each one's POST. */
public final class NoticeWriter {
    private static final ObjectMapper MAPPER = new ObjectMapper();

    /** Chat servers take an event's {@code channel} for the room to post in, and refuse its {@code type}. */
    private static final Pattern CHAT_WEBHOOK =
            Pattern.compile("https://hooks\\.slack(-gov)?\\.com/.*|.*/hooks/[a-z0-9]{26}/?");

    /**
     * What Slack or Mattermost would read as markup or a mention, and what stands in for each. They share no way of
     * escaping, so these are look-alikes.
     */
    private static final String MARKUP = "<>&@*`~[]#|\\$";

    private static final String LOOK_ALIKES = "‹›＆＠∗ˋ∼［］＃∣＼＄";

    private final URI page;
    private final boolean criticalOnly;
    private final Pattern channels;
    private final boolean textOnly;

    /** @param page the page's address, ending in a slash */
    public NoticeWriter(Settings settings, URI page) {
        this.page = page;
        criticalOnly = settings.get(NoticeSettings.SEVERITY) == Severity.CRITICAL;
        channels = Pattern.compile(
                Stream.of(settings.get(NoticeSettings.CHANNELS).split(","))
                        .map(glob -> Pattern.quote(glob.strip()).replace("*", "\\E.*\\Q"))
                        .collect(Collectors.joining("|")),
                Pattern.DOTALL);
        textOnly = switch (settings.get(NoticeSettings.FORMAT)) {
            case AUTO -> CHAT_WEBHOOK.matcher(settings.get(NoticeSettings.URL)).matches();
            case EVENT -> false;
            case TEXT -> true;
        };
    }

    /** Empty for a record of the alerts topic that nobody is to be told of. */
    public Optional<byte[]> body(byte[] record) {
        ObjectNode event;
        try {
            event = MAPPER.readTree(record) instanceof ObjectNode object ? object : MAPPER.createObjectNode();
        } catch (IOException e) {
            return Optional.empty();
        }
        if (!event.path("type").asText().matches("alert|alert_update")
                || (criticalOnly && event.path("severity").asText().equals("warning"))
                || !channels.matcher(event.path("channel").asText()).matches()) {
            return Optional.empty();
        }
        String link = link(event);
        String text = "%s: %s on %s. %s\n%s"
                .formatted(
                        heading(event),
                        inert(event.path("kind").asText().replace('_', ' ')),
                        inert(event.path("channel").asText()),
                        inert(event.path("message").asText()),
                        link);
        ObjectNode body = textOnly ? MAPPER.createObjectNode() : event.put("url", link);
        return Optional.of(body.put("text", text).toString().getBytes(UTF_8));
    }

    private static String heading(JsonNode event) {
        if (cleared(event)) {
            return "Cleared";
        }
        String severity = event.path("severity").asText().equals("warning") ? "Warning" : "CRITICAL";
        return event.path("type").asText().equals("alert") ? severity : severity + " update";
    }

    private static boolean cleared(JsonNode event) {
        return event.path("state").asText().equals("cleared");
    }

    /** A clearing has no capture, so it leads to its channel. */
    private String link(JsonNode event) {
        String place = cleared(event) ? "channel" : "alert";
        String name = event.path(cleared(event) ? "channel" : "id").asText();
        return page + "#" + place + "="
                + URLEncoder.encode(name, UTF_8).replace("*", "%2A").replace("_", "%5F");
    }

    /** Users' text, made so that a chat shows it and does nothing with it. */
    static String inert(String text) {
        StringBuilder plain = new StringBuilder();
        text.chars().forEach(letter -> {
            int markup = MARKUP.indexOf(letter);
            plain.append(
                    markup >= 0 ? LOOK_ALIKES.charAt(markup) : Character.isISOControl(letter) ? ' ' : (char) letter);
        });
        // An underscore inside a word is no emphasis. A word joiner, which is invisible, breaks up links and emoji.
        return plain.toString()
                .replaceAll("(?<![\\p{L}\\p{N}])_|_(?![\\p{L}\\p{N}])", "＿")
                .replaceAll("(\\.(?=\\p{L})|:(?=\\S))", "$1\u2060");
    }
}
