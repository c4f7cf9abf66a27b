package org.ergoscope.app.web;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The page or a report as one HTML file, with its styles and scripts inside.
 *
 * @param policy the content security policy, which admits that style and that script alone, by their hashes
 */
record Document(byte[] html, String policy) {
    private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/";

    /** The drawing code, each file after those that it uses. */
    private static final String[] SHARED = {
        "text.js", "measure.js", "plot.js", "portraits.js", "matrix.js", "charts.js", "journal.js", "channel.js"
    };

    static Document page() {
        return assemble("page", "'self'", "null");
    }

    static Document report(String json) {
        return assemble("report", "'none'", json);
    }

    private static Document assemble(String kind, String connections, String json) {
        String style = read(UPLOT + "dist/uPlot.min.css") + read("style.css");
        String script = "'use strict';\n/* uPlot\n" + read(UPLOT + "LICENSE") + "*/\n"
                + Stream.concat(
                                Stream.of(UPLOT + "dist/uPlot.iife.min.js"),
                                Stream.concat(Stream.of(SHARED), Stream.of(kind + ".js")))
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
