package org.ergoscope.app.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.ergoscope.app.http.Reply;
import org.ergoscope.app.http.Route;
import org.ergoscope.app.http.Route.Access;
import org.ergoscope.app.input.InputException;
import org.ergoscope.app.metrics.ServiceMetrics;

/** The routes that need no Kafka: the page, its data, the metrics and the two health checks. */
public final class PageRoutes {
    private static final Reply NO_CHANNEL = Reply.text(404, "No such channel.");

    private PageRoutes() {}

    /** {@code ready} is asked on each request, so it must not block. */
    public static List<Route> of(Board board, ServiceMetrics metrics, BooleanSupplier ready) {
        Document page = Document.page();
        Reply html = Reply.of("text/html; charset=utf-8", page.html())
                .with("Content-Security-Policy", page.policy() + "; frame-ancestors 'none'");
        return List.of(
                Route.of(Access.PROBE, "/healthz", call -> Reply.text(200, "alive")),
                Route.of(
                        Access.PROBE,
                        "/readyz",
                        call -> ready.getAsBoolean() ? Reply.text(200, "ready") : Reply.text(503, "not ready")),
                Route.of(
                        Access.SCRAPE,
                        "/metrics",
                        call -> Reply.of(
                                "text/plain; version=0.0.4; charset=utf-8",
                                metrics.scrape().getBytes(UTF_8))),
                Route.of(Access.READ, "/", call -> html),
                Route.of(Access.READ, "/page/channels", call -> Reply.json(board.channels(ready.getAsBoolean()))),
                Route.of(Access.READ, "/page/channel", call -> found(board.channel(call.parameter("name")))),
                Route.of(
                        Access.READ,
                        "/page/history",
                        call -> found(board.history(call.parameter("name"), seconds(call)))));
    }

    private static Reply found(Optional<byte[]> json) {
        return json.map(Reply::json).orElse(NO_CHANNEL);
    }

    private static double seconds(Route.Call call) {
        String text = call.parameter("seconds");
        if (!text.matches("\\d{1,9}")) {
            throw new InputException("The parameter 'seconds' must be a whole number.");
        }
        return Integer.parseInt(text);
    }
}
