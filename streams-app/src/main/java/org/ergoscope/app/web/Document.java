package org.ergoscope.app.web;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ergoscope.app.event.AlertKind;
import org.ergoscope.app.event.Severity;

/**
 * The page or a report as one HTML file, with its styles and scripts inside.
 *
 * @param policy the content security policy, which admits that style and that script alone, by their hashes
 */
record Document(byte[] html, String policy) {
    private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/";

    /** The drawing code, each file after those that it uses. */
    private static final List<String> SHARED = List.of(
            "text.js",
            "measure.js",
            "plot.js",
            "portraits.js",
            "matrix.js",
            "charts.js",
            "trends.js",
            "journal.js",
            "stability.js",
            "channel.js");

    static Document page() {
        return assemble("page", List.of("clock.js", "stands.js", "actions.js", "capture.js"), "'self'", "null");
    }

    static Document report(String json) {
        return assemble("report", List.of(), "'none'", json);
    }

    private static Document assemble(String kind, List<String> scripts, String connections, String json) {
        String style =
                read(UPLOT + "dist/uPlot.min.css") + read("style.css") + (kind.equals("page") ? read("page.css") : "");
        String warnings = Stream.of(AlertKind.values())
                .filter(alert -> alert.severity() == Severity.WARNING)
                .map(alert -> "'" + alert.name().toLowerCase(Locale.ROOT) + "'")
                .collect(Collectors.joining(", ", "const WARNING_KINDS = [", "];\n"));
        String script = "'use strict';\n" + warnings + "/* uPlot\n" + read(UPLOT + "LICENSE") + "*/\n"
                + Stream.of(List.of(UPLOT + "dist/uPlot.iife.min.js"), SHARED, scripts, List.of(kind + ".js"))
                        .flatMap(List::stream)
                        .map(Document::read)
                        .collect(Collectors.joining("\n"));
        String policy = "default-src 'none'; script-src %s; style-src %s; img-src data:; connect-src %s; "
                        .formatted(hash(script), hash(style), connections)
                + "base-uri 'none'; form-action 'none'";
        // JSON has '<' in strings alone, where its escape means the same and cannot end the element.
        String data = json.replace("<", "\\u003c");
        String html = read("document.html")
                .formatted(policy, style, kind, read(kind + ".html").formatted(read("channel.html")), data, script);
        return new Document(html.getBytes(StandardCharsets.UTF_8), policy);
    }

    /** Browsers hash an element's text with its line endings made line feeds, whatever the checkout's were. */
    private static String read(String resource) {
        try (InputStream in = Objects.requireNonNull(Document.class.getResourceAsStream(resource), resource)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8).replace("\r\n", "\n");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String hash(String text) {
        try {
            byte[] digest = MessageDigest.getInstance("SHA-256").digest(text.getBytes(StandardCharsets.UTF_8));
            return "'sha256-" + Base64.getEncoder().encodeToString(digest) + "'";
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every Java platform has SHA-256.", e);
        }
    }
}
