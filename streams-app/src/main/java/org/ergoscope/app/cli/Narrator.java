package org.ergoscope.app.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;

/** Tells a running service's events in plain words, a line each. Thread-safe. */
final class Narrator {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final DateTimeFormatter CLOCK = DateTimeFormatter.ofPattern("HH:mm:ss", Locale.ROOT);

    private final PrintWriter out;

    Narrator(PrintWriter out) {
        this.out = out;
    }

    /** Periodic models are left to their topic: they would bury the alerts. */
    void event(byte[] json) {
        JsonNode event;
        try {
            event = JSON.readTree(json);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        if (event.path("cause").asText().equals("periodic")) {
            return;
        }
        String type = event.path("type").asText();
        String sentence =
                event.path("channel").asText() + ": " + event.path("message").asText();
        if (type.equals("alert")) {
            String state = event.path("state").asText();
            String kind = event.path("kind").asText().replace('_', ' ');

            say(state.equals("raised") ? "ALERT" : state, kind + " on " + sentence);
        } else if (type.equals("alert_update")) {
            say("UPDATE", event.path("kind").asText().replace('_', ' ') + " on " + sentence);
        } else {
            say(type, sentence);
        }
    }

    synchronized void say(String label, String sentence) {
        out.printf("%s  %-8s  %s%n", CLOCK.format(LocalTime.now(ZoneId.systemDefault())), label, sentence);
        out.flush();
    }
}
