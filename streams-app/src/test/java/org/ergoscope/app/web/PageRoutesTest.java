package org.ergoscope.app.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.zip.GZIPInputStream;
import org.ergoscope.app.event.Json;
import org.ergoscope.app.history.HistoryStore;
import org.ergoscope.app.http.HttpEndpoint;
import org.ergoscope.app.metrics.Published;
import org.ergoscope.app.metrics.ServiceMetrics;
import org.ergoscope.app.settings.Settings;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PageRoutesTest {
    private static final HttpClient CLIENT = HttpClient.newHttpClient();

    private final ServiceMetrics metrics = new ServiceMetrics();
    private final AtomicBoolean ready = new AtomicBoolean();
    private HistoryStore history;
    private Board board;
    private HttpEndpoint server;

    @BeforeEach
    void start(@TempDir Path folder) throws IOException {
        history = new HistoryStore(folder);
        board = new Board(history);
        server = new HttpEndpoint(
                Settings.DEFAULTS.with("http.port", "0"), folder, PageRoutes.of(board, metrics, ready::get));
    }

    @AfterEach
    void stop() throws IOException {
        server.close();
        metrics.close();
        history.close();
    }

    @Test
    void itIsAliveAtOnceAndReadyWhenTheServiceIs() throws Exception {
        assertThat(get("healthz").statusCode()).isEqualTo(200);
        assertThat(get("readyz").statusCode()).isEqualTo(503);

        ready.set(true);

        assertThat(get("readyz").statusCode()).isEqualTo(200);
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
        assertThat(get("page/history?seconds=60&name=" + URLEncoder.encode(name, StandardCharsets.UTF_8))
                        .body())
                .contains("\"time\":[1.0]");
        assertThat(get("page/history?seconds=soon&name=other").statusCode()).isEqualTo(400);
        assertThat(get("page/channel").statusCode()).isEqualTo(400);
    }

    @Test
    void itOnlyReadsAndOnlyItsOwnRoutes() throws Exception {
        assertThat(send("POST", "metrics").statusCode()).isEqualTo(405);
        assertThat(send("DELETE", "").statusCode()).isEqualTo(405);
        assertThat(send("HEAD", "healthz").statusCode()).isEqualTo(200);
        assertThat(get("metrics/more").statusCode()).isEqualTo(404);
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
