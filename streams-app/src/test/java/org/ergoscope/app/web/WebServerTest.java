package org.ergoscope.app.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.Socket;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.zip.GZIPInputStream;
import org.ergoscope.app.event.Json;
import org.ergoscope.app.metrics.Published;
import org.ergoscope.app.metrics.ServiceMetrics;
import org.ergoscope.app.settings.Settings;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class WebServerTest {
    private static final HttpClient CLIENT = HttpClient.newHttpClient();

    private final Board board = new Board();
    private final ServiceMetrics metrics = new ServiceMetrics();
    private final AtomicBoolean ready = new AtomicBoolean();
    private WebServer server;

    @BeforeEach
    void start() throws IOException {
        server = startOn(0);
    }

    @AfterEach
    void stop() {
        server.close();
        metrics.close();
    }

    @Test
    void itListensOnLoopbackUnlessToldOtherwise() {
        assertThat(WebSettings.HOST.fallback()).isEqualTo("127.0.0.1");
        assertThat(server.uri()).hasToString("http://127.0.0.1:" + server.port() + "/");
    }

    @Test
    void itIsAliveAtOnceAndReadyWhenTheServiceIs() throws Exception {
        assertThat(get("healthz").statusCode()).isEqualTo(200);
        assertThat(get("readyz").statusCode()).isEqualTo(503);
        assertThat(get("metrics").body()).contains("\nergoscope_ready 0.0\n");

        ready.set(true);

        assertThat(get("readyz").statusCode()).isEqualTo(200);
        assertThat(get("metrics").body()).contains("\nergoscope_ready 1.0\n");
    }

    @Test
    void metricsAreCompressedForAClientThatAsks() throws Exception {
        metrics.status(Published.status("vf6/id", 1, 0.5));

        HttpResponse<byte[]> response = CLIENT.send(
                request("metrics").header("Accept-Encoding", "gzip").build(), HttpResponse.BodyHandlers.ofByteArray());

        assertThat(response.headers().firstValue("Content-Type")).contains("text/plain; version=0.0.4; charset=utf-8");
        try (InputStream text = new GZIPInputStream(new ByteArrayInputStream(response.body()))) {
            assertThat(text)
                    .asString(StandardCharsets.UTF_8)
                    .contains("ergoscope_drift_score{", "jvm_memory_used_bytes{");
        }
    }

    @Test
    void thePageMayRunOnlyItsOwnScriptAndReachOnlyItsOwnService() throws Exception {
        HttpResponse<String> page = get("");

        assertThat(page.body()).startsWith("<!doctype html>");
        assertThat(page.headers().firstValue("Content-Security-Policy").orElseThrow())
                .contains("default-src 'none'", "script-src 'sha256-", "connect-src 'self'", "frame-ancestors 'none'")
                .doesNotContain("unsafe");
    }

    @Test
    void aChannelIsFoundByAnyName() throws Exception {
        String name = Published.AWKWARD + " +&µ%";
        board.accept(Json.status(Published.status(name, 1, 0)));

        String json = get("page/channel?name=" + URLEncoder.encode(name, StandardCharsets.UTF_8))
                .body();

        assertThat(new ObjectMapper().readTree(json).at("/status/channel").asText())
                .isEqualTo(name);
        assertThat(get("page/channel?name=other").statusCode()).isEqualTo(404);
        assertThat(get("page/channel").statusCode()).isEqualTo(400);
    }

    @Test
    void itOnlyReadsAndOnlyItsOwnRoutes() throws Exception {
        assertThat(send("POST", "metrics").statusCode()).isEqualTo(405);
        assertThat(send("DELETE", "").statusCode()).isEqualTo(405);
        assertThat(send("HEAD", "healthz").statusCode()).isEqualTo(200);
        assertThat(get("metrics/more").statusCode()).isEqualTo(404);
    }

    @Test
    void aStalledClientHoldsUpNoOther() throws Exception {
        try (Socket stalled = new Socket(server.uri().getHost(), server.port())) {
            stalled.getOutputStream().write("GET /met".getBytes(StandardCharsets.UTF_8));

            assertThat(get("healthz").statusCode()).isEqualTo(200);
        }
    }

    @Test
    void aTakenPortGivesOneClearLine() {
        assertThatIOException()
                .isThrownBy(() -> startOn(server.port()))
                .withMessage("HTTP port %d on 127.0.0.1 is already in use; choose another with --port.", server.port());
    }

    private WebServer startOn(int port) throws IOException {
        return WebServer.start(Settings.DEFAULTS.with("http.port", Integer.toString(port)), board, metrics, ready::get);
    }

    private HttpResponse<String> get(String route) throws IOException, InterruptedException {
        return send("GET", route);
    }

    private HttpResponse<String> send(String method, String route) throws IOException, InterruptedException {
        return CLIENT.send(
                request(route)
                        .method(method, HttpRequest.BodyPublishers.noBody())
                        .build(),
                HttpResponse.BodyHandlers.ofString());
    }

    private HttpRequest.Builder request(String route) {
        return HttpRequest.newBuilder(server.uri().resolve(route)).timeout(Duration.ofSeconds(8));
    }
}
