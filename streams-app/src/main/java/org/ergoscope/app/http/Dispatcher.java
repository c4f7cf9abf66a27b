package org.ergoscope.app.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.URLDecoder;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.zip.GZIPOutputStream;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;
import org.ergoscope.app.input.InputException;
import org.ergoscope.app.wire.Limits;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Checks each request, and hands it to its route. Jetty's own threads never wait, for a client or for a route, so the
 * health checks are answered whatever else is stalled.
 */
final class Dispatcher extends Handler.Abstract {
    private static final Logger LOG = LoggerFactory.getLogger(Dispatcher.class);

    /** All the bodies that are held at one time. */
    private static final int BODY_MEMORY_BYTES = 64 << 20;

    /** A simple client sees a refusal only once it has sent its body, so this much of one is read and thrown away. */
    private static final long SKIPPED_BYTES = 32 << 20;

    private static final int SMALLEST_TO_COMPRESS = 4096;

    private final List<Route> routes;
    private final ServerNames names;
    private final AccessToken token;
    private final boolean loopback;
    private final Semaphore bodyMemory = new Semaphore(BODY_MEMORY_BYTES);
    private final ExecutorService scrapers = pool("ergoscope-http-scrape", 2);
    private final ExecutorService readers = pool("ergoscope-http-read", 4);
    private final ExecutorService changers = pool("ergoscope-http-change", 16);

    Dispatcher(List<Route> routes, ServerNames names, AccessToken token, boolean loopback) {
        this.routes = List.copyOf(routes);
        this.names = names;
        this.token = token;
        this.loopback = loopback;
    }

    /** Its queue is bounded by the connections, each of which has one request at a time. */
    private static ExecutorService pool(String name, int threads) {
        return Executors.newFixedThreadPool(threads, task -> {
            Thread thread = new Thread(task, name);
            thread.setDaemon(true);
            return thread;
        });
    }

    @Override
    protected void doStop() throws Exception {
        scrapers.shutdownNow();
        readers.shutdownNow();
        changers.shutdownNow();
        super.doStop();
    }

    @Override
    public boolean handle(Request request, Response response, Callback done) {
        // A client that waits for its answer is not idle. One that stalls in mid-body still times out.
        request.addIdleTimeoutListener(timeout -> false);
        var unused = answer(request).whenComplete((reply, failure) -> {
            if (failure == null) {
                send(request, response, reply, done);
            } else {
                done.failed(failure);
            }
        });
        return true;
    }

    private CompletableFuture<Reply> answer(Request request) {
        String path = Objects.requireNonNullElse(request.getHttpURI().getPath(), "");
        Route route =
                routes.stream().filter(each -> each.matches(path)).findFirst().orElse(null);
        // Scrapers and orchestrators on a network reach the server by names of their own.
        boolean anyHost = !loopback
                && route != null
                && (route.access() == Route.Access.PROBE || route.access() == Route.Access.SCRAPE);
        if (!anyHost && !names.admitsHost(Request.getServerName(request))) {
            return refuse(
                    request, Reply.text(403, "This is not one of the server's names. Add it to http.allowed-hosts."));
        }
        if (!names.admitsOrigin(header(request, "Origin"), header(request, "Host"))) {
            return refuse(
                    request, Reply.text(403, "Requests from other sites are refused. Behind a proxy, set http.url."));
        }
        if (route == null) {
            return refuse(request, Reply.text(404, "No such route. docs/service/http.md lists them."));
        }
        List<String> methods = route.access() == Route.Access.CHANGE ? List.of("POST") : List.of("GET", "HEAD");
        if (!methods.contains(request.getMethod())) {
            String allowed = String.join(", ", methods);
            return refuse(
                    request,
                    Reply.text(405, "This route takes " + allowed + ".").with("Allow", allowed));
        }
        return switch (route.access()) {
            case PROBE -> run(route, request, new byte[0], Runnable::run);
            case SCRAPE -> run(route, request, new byte[0], scrapers);
            case READ -> run(route, request, new byte[0], readers);
            case CHANGE -> change(route, request);
        };
    }

    private CompletableFuture<Reply> change(Route route, Request request) {
        if (!token.admits(header(request, "Authorization"))) {
            Reply reply = Reply.text(401, "The token is missing or wrong. Send it as 'Authorization: Bearer TOKEN'.");
            return refuse(request, reply.with("WWW-Authenticate", "Bearer"));
        }
        if (!Objects.requireNonNullElse(header(request, "Content-Encoding"), "identity")
                .equalsIgnoreCase("identity")) {
            return refuse(request, Reply.text(415, "Send the body without compression."));
        }
        if (request.getLength() > Limits.RECORD_BYTES) {
            return refuse(request, tooLarge());
        }
        BodyReader reader = new BodyReader(request, Limits.RECORD_BYTES, bodyMemory);
        return reader.read()
                .thenCompose(outcome -> switch (outcome) {
                    case WHOLE -> run(route, request, reader.body(), changers);
                    case TOO_LARGE -> refuse(request, tooLarge());
                    case NO_MEMORY -> refuse(request, Reply.unavailable("Too much is being sent at once. Try again."));
                })
                .whenComplete((reply, failure) -> reader.release());
    }

    private static Reply tooLarge() {
        return Reply.text(
                413, "The body is over the limit of %d bytes: send shorter blocks.".formatted(Limits.RECORD_BYTES));
    }

    private static CompletableFuture<Reply> refuse(Request request, Reply reply) {
        boolean unsent = header(request, "Expect") != null && Request.getContentBytesRead(request) == 0;
        return unsent
                ? CompletableFuture.completedFuture(reply)
                : new BodyReader(request, SKIPPED_BYTES, null).read().thenApply(skipped -> reply);
    }

    private static CompletableFuture<Reply> run(Route route, Request request, byte[] body, Executor executor) {
        return CompletableFuture.completedFuture(body)
                .thenComposeAsync(
                        ready -> {
                            try {
                                return route.action().start(call(route, request, body));
                            } catch (IOException e) {
                                return CompletableFuture.failedFuture(e);
                            }
                        },
                        executor)
                .exceptionally(failure -> explain(route, failure));
    }

    private static Reply explain(Route route, Throwable failure) {
        Throwable cause = failure instanceof CompletionException ? failure.getCause() : failure;
        if (cause instanceof InputException) {
            return Reply.text(400, String.valueOf(cause.getMessage()));
        } else if (cause instanceof IOException) {
            return Reply.unavailable(String.valueOf(cause.getMessage()));
        }
        LOG.error("Cannot answer {}", route.path(), cause);
        return Reply.text(500, "Internal error; see the service's log.");
    }

    private static Route.Call call(Route route, Request request, byte[] body) {
        Map<String, String> query = new HashMap<>();
        for (String pair :
                Objects.requireNonNullElse(request.getHttpURI().getQuery(), "").split("&", -1)) {
            String[] halves = pair.split("=", 2);
            query.put(decode(halves[0]), halves.length == 2 ? decode(halves[1]) : "");
        }
        String rest = request.getHttpURI().getPath().substring(route.prefix().length());
        return new Route.Call(decode(rest.replace("+", "%2B")), query, body);
    }

    private static String decode(String text) {
        String advice = "The address is not percent-encoded UTF-8. Write a % sign as %25.";
        String decoded;
        try {
            decoded = URLDecoder.decode(text, UTF_8);
        } catch (IllegalArgumentException e) {
            throw new InputException(advice, e);
        }
        if (decoded.indexOf('\uFFFD') >= 0) {
            throw new InputException(advice);
        }
        return decoded;
    }

    private static @Nullable String header(Request request, String name) {
        return request.getHeaders().get(name);
    }

    private static void send(Request request, Response response, Reply reply, Callback done) {
        response.setStatus(reply.status());
        response.getHeaders()
                .put("Content-Security-Policy", "default-src 'none'; frame-ancestors 'none'")
                .put("X-Content-Type-Options", "nosniff")
                .put("Cache-Control", "no-store");
        reply.headers().forEach(response.getHeaders()::put);
        byte[] body = reply.body();
        if (body.length >= SMALLEST_TO_COMPRESS && request.getHeaders().contains("Accept-Encoding", "gzip")) {
            response.getHeaders().put("Content-Encoding", "gzip");
            body = gzip(body);
        }
        response.write(true, ByteBuffer.wrap(body), done);
    }

    private static byte[] gzip(byte[] plain) {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(plain);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return packed.toByteArray();
    }
}
