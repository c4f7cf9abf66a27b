package org.ergoscope.app.web;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.BindException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.BooleanSupplier;
import java.util.zip.GZIPOutputStream;
import org.ergoscope.app.input.InputException;
import org.ergoscope.app.metrics.ServiceMetrics;
import org.ergoscope.app.settings.Settings;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The read-only HTTP routes: the page, its data, the metrics and the two health checks. */
public final class WebServer implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(WebServer.class);
    private static final int THREADS = 16;
    private static final int SMALLEST_TO_COMPRESS = 4096;
    private static final String TEXT = "text/plain; charset=utf-8";
    private static final String JSON = "application/json";
    private static final String CHANNEL_QUERY = "name=";

    static {
        // The JDK's server reads these once. Without the time limits, a stalled client holds a thread for ever.
        System.getProperties().putIfAbsent("sun.net.httpserver.maxReqTime", "10");
        System.getProperties().putIfAbsent("sun.net.httpserver.maxRspTime", "60");
        System.getProperties().putIfAbsent("sun.net.httpserver.nodelay", "true");
    }

    private final HttpServer server;
    private final ExecutorService threads;
    private final Board board;
    private final ServiceMetrics metrics;
    private final BooleanSupplier ready;
    private final Document page = Document.page();

    private record Reply(int status, String type, byte[] body) {
        static Reply text(int status, String line) {
            return new Reply(status, TEXT, (line + "\n").getBytes(StandardCharsets.UTF_8));
        }
    }

    private WebServer(HttpServer server, Board board, ServiceMetrics metrics, BooleanSupplier ready) {
        this.server = server;
        this.board = board;
        this.metrics = metrics;
        this.ready = ready;
        threads = Executors.newFixedThreadPool(THREADS, task -> {
            Thread thread = new Thread(task, "ergoscope-http");
            thread.setDaemon(true);
            return thread;
        });
    }

    /**
     * Starts serving on the address of {@link WebSettings}.
     *
     * @param ready whether the topics exist and processing has started; asked on each request, so it must not block
     * @throws IOException with one line for the user, when the port is taken
     */
    public static WebServer start(Settings settings, Board board, ServiceMetrics metrics, BooleanSupplier ready)
            throws IOException {
        HttpServer server = bind(settings.get(WebSettings.HOST), settings.get(WebSettings.PORT));
        WebServer web = new WebServer(server, board, metrics, ready);
        metrics.readiness(ready);
        server.createContext("/", web::handle);
        server.setExecutor(web.threads);
        server.start();
        return web;
    }

    public int port() {
        return server.getAddress().getPort();
    }

    /** The page's address for a browser on this machine, ending in a slash. */
    public URI uri() {
        InetAddress address = server.getAddress().getAddress();
        String host = address.isAnyLocalAddress() ? "127.0.0.1" : address.getHostAddress();
        return URI.create("http://" + (host.contains(":") ? "[" + host + "]" : host) + ":" + port() + "/");
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdownNow();
    }

    private static HttpServer bind(String host, int port) throws IOException {
        InetSocketAddress address = new InetSocketAddress(host, port);
        if (address.isUnresolved()) {
            throw new InputException(
                    "Setting 'http.host' is '%s', but must be an address of this machine.".formatted(host));
        }
        HttpServer server = HttpServer.create();
        try {
            server.bind(address, 0);
            return server;
        } catch (BindException e) {
            server.stop(0);
            throw new IOException(
                    Objects.toString(e.getMessage()).contains("in use")
                            ? "HTTP port %d on %s is already in use; choose another with --port.".formatted(port, host)
                            : "Cannot serve HTTP on %s, port %d (%s); check --port and the setting 'http.host'."
                                    .formatted(host, port, e.getMessage()),
                    e);
        }
    }

    private void handle(HttpExchange exchange) throws IOException {
        try (exchange) {
            Reply reply;
            try {
                reply = switch (exchange.getRequestMethod()) {
                    case "GET", "HEAD" -> route(exchange.getRequestURI());
                    default -> Reply.text(405, "Ergoscope's routes are read-only.");
                };
            } catch (RuntimeException e) {
                LOG.error("Cannot answer {}", exchange.getRequestURI().getRawPath(), e);
                reply = Reply.text(500, "Internal error; see the service's log.");
            }
            send(exchange, reply);
        }
    }

    private Reply route(URI uri) {
        return switch (uri.getRawPath()) {
            case "/" -> new Reply(200, "text/html; charset=utf-8", page.html());
            case "/metrics" ->
                new Reply(
                        200,
                        "text/plain; version=0.0.4; charset=utf-8",
                        metrics.scrape().getBytes(StandardCharsets.UTF_8));
            case "/healthz" -> Reply.text(200, "alive");
            case "/readyz" -> ready.getAsBoolean() ? Reply.text(200, "ready") : Reply.text(503, "not ready");
            case "/page/channels" -> new Reply(200, JSON, board.channels(ready.getAsBoolean()));
            case "/page/channel" -> channel(Objects.requireNonNullElse(uri.getRawQuery(), ""));
            default -> Reply.text(404, "No such route. There are /, /metrics, /healthz and /readyz.");
        };
    }

    private Reply channel(String query) {
        if (!query.startsWith(CHANNEL_QUERY)) {
            return Reply.text(400, "Name a channel with ?name=.");
        }
        String name = URLDecoder.decode(query.substring(CHANNEL_QUERY.length()), StandardCharsets.UTF_8);
        return board.channel(name)
                .map(json -> new Reply(200, JSON, json))
                .orElseGet(() -> Reply.text(404, "No such channel."));
    }

    private void send(HttpExchange exchange, Reply reply) throws IOException {
        Headers headers = exchange.getResponseHeaders();
        headers.set("Content-Type", reply.type());
        headers.set("Content-Security-Policy", page.policy() + "; frame-ancestors 'none'");
        headers.set("X-Content-Type-Options", "nosniff");
        headers.set("Cache-Control", "no-store");
        headers.set("Allow", "GET, HEAD");
        if (exchange.getRequestMethod().equals("HEAD")) {
            exchange.sendResponseHeaders(reply.status(), -1);
            return;
        }
        byte[] body = reply.body();
        String accepted = Objects.toString(exchange.getRequestHeaders().getFirst("Accept-Encoding"));
        if (body.length >= SMALLEST_TO_COMPRESS && accepted.contains("gzip")) {
            headers.set("Content-Encoding", "gzip");
            body = gzip(body);
        }
        exchange.sendResponseHeaders(reply.status(), body.length);
        exchange.getResponseBody().write(body);
    }

    private static byte[] gzip(byte[] plain) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(plain);
        }
        return packed.toByteArray();
    }
}
