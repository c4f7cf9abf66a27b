package org.ergoscope.app.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HashMap;
import java.util.Map;

/** An answer to a request. */
public record Reply(int status, Map<String, String> headers, byte[] body) {
    public static final Reply NO_CONTENT = new Reply(204, Map.of(), new byte[0]);

    public static Reply of(String type, byte[] body) {
        return new Reply(200, Map.of("Content-Type", type), body);
    }

    public static Reply json(byte[] body) {
        return of("application/json", body);
    }

    /** One line for a person to read. */
    public static Reply text(int status, String line) {
        return new Reply(status, Map.of("Content-Type", "text/plain; charset=utf-8"), (line + "\n").getBytes(UTF_8));
    }

    /** 503: nothing is wrong with the request, and it should be sent again. */
    public static Reply unavailable(String line) {
        return text(503, line).with("Retry-After", "1");
    }

    public Reply with(String header, String value) {
        Map<String, String> more = new HashMap<>(headers);
        more.put(header, value);
        return new Reply(status, more, body);
    }
}
