package org.ergoscope.app.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.Socket;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.ergoscope.app.http.Route.Access;
import org.ergoscope.app.input.InputException;
import org.ergoscope.app.settings.Settings;
import org.ergoscope.app.wire.Limits;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HttpEndpointTest {
    private static final String TOKEN = "Authorization: Bearer sesame";

    private final List<String> changes = new CopyOnWriteArrayList<>();
    private final List<AutoCloseable> opened = new ArrayList<>();
    private final CompletableFuture<Reply> never = new CompletableFuture<>();

    @TempDir
    private Path folder;

    private HttpEndpoint server;

    @AfterEach
    void stop() throws Exception {
        never.complete(Reply.NO_CONTENT);
        for (AutoCloseable each : opened) {
            each.close();
        }
    }

    @Test
    void aChangeNeedsTheTokenAndGetsItsPathAsItWasMeant() throws IOException {
        start("http.token", "sesame");

        assertThat(server.uri()).hasHost("127.0.0.1");
        assertThat(send("POST /change/a")).startsWith("HTTP/1.1 401").contains("WWW-Authenticate: Bearer");
        assertThat(send("POST /change/a", TOKEN + "s")).startsWith("HTTP/1.1 401");
        assertThat(send("POST /change/a?token=sesame")).startsWith("HTTP/1.1 401");
        assertThat(send("GET /change/a", TOKEN)).startsWith("HTTP/1.1 405");
        assertThat(send("POST /change/%FF", TOKEN)).startsWith("HTTP/1.1 400");
        assertThat(changes).isEmpty();

        assertThat(send("POST /change/vf6/a+b;%20%C2%B5%2F..%25//%5C", TOKEN)).startsWith("HTTP/1.1 204");
        assertThat(changes).containsExactly("vf6/a+b; µ/..%//\\");
    }

    @Test
    void aTokenIsGeneratedOnceForItsOwnersEyesOnly() throws IOException {
        start();
        Path file = folder.resolve("token");
        String token = Files.readString(file).strip();
        start();

        assertThat(token).hasSizeGreaterThanOrEqualTo(32);
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                .isEqualTo("rw-------");
        assertThat(server.tokenSource()).isEqualTo(file.toString());
        assertThat(send("POST /change/a", "Authorization: Bearer " + token)).startsWith("HTTP/1.1 204");
    }

    @Test
    void aSecretThatCannotBeUsedIsRefusedWithoutBeingShown() {
        assertThatThrownBy(() -> start("http.token", "open sesame"))
                .isInstanceOf(InputException.class)
                .hasMessageNotContaining("sesame");
    }

    @Test
    void foreignHostsAndOriginsAreRefusedEvenWithTheToken() throws IOException {
        start("http.token", "sesame", "http.url", "https://proxy.test/scope", "http.allowed-hosts", "a.test, B.test");

        for (String foreign : List.of(
                "Host: other.test",
                "Host: 127.0.0.1.other.test",
                "Origin: http://other.test",
                "Origin: null",
                "Origin: http://127.0.0.1:1")) {
            assertThat(send("POST /change/a", TOKEN, foreign)).as(foreign).startsWith("HTTP/1.1 403");
            assertThat(send("GET /alive", foreign)).as(foreign).startsWith("HTTP/1.1 403");
        }
        assertThat(changes).isEmpty();
        for (String own : List.of(
                "Host: localhost:1",
                "Host: [::1]:1",
                "Host: b.test",
                "Host: proxy.test",
                "Origin: https://proxy.test",
                "Origin: http://" + server.uri().getAuthority())) {
            assertThat(send("POST /change/a", TOKEN, own)).as(own).startsWith("HTTP/1.1 204");
        }
        assertThat(server.link()).hasToString("https://proxy.test/scope/");
    }

    @Test
    void aBodyOverTheLimitIsRefusedWhetherOrNotItStatesItsLength() throws Exception {
        start("http.token", "sesame");
        HttpClient client = HttpClient.newHttpClient();
        for (int size : new int[] {Limits.RECORD_BYTES + 1, 2 * Limits.RECORD_BYTES, Limits.RECORD_BYTES}) {
            byte[] body = new byte[size];
            for (var publisher : List.of(
                    HttpRequest.BodyPublishers.ofByteArray(body),
                    HttpRequest.BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(body)))) {
                HttpRequest request = HttpRequest.newBuilder(server.uri().resolve("change/a"))
                        .header("Authorization", "Bearer sesame")
                        .POST(publisher)
                        .build();
                assertThat(client.send(request, HttpResponse.BodyHandlers.discarding())
                                .statusCode())
                        .isEqualTo(size > Limits.RECORD_BYTES ? 413 : 204);
            }
        }
        assertThat(changes).hasSize(2);
    }

    @Test
    void stalledClientsAndStalledRoutesDoNotHoldUpTheHealthCheck() throws IOException {
        start("http.token", "sesame");
        String post = "POST /change/a HTTP/1.1\r\nHost: localhost\r\nContent-Length: 4000000\r\n";
        for (int i = 0; i < 40; i++) {
            for (String start : List.of(
                    "GET /ali",
                    post + "\r\n1",
                    post + TOKEN + "\r\n\r\n1",
                    "GET /stuck HTTP/1.1\r\nHost: localhost\r\n\r\n")) {
                connect().getOutputStream().write(start.getBytes(UTF_8));
            }
        }

        assertThat(send("GET /alive")).startsWith("HTTP/1.1 200");
        assertThat(send("POST /change/b", TOKEN)).startsWith("HTTP/1.1 204");
    }

    @Test
    void atTheLimitOfConnectionsIdleOnesMakeRoom() throws IOException {
        start("http.max-connections", "8");
        Socket first = connect();
        for (int i = 0; i < 12; i++) {
            connect();
        }

        assertThat(send("GET /alive")).startsWith("HTTP/1.1 200");
        assertThat(first.getInputStream().read()).isEqualTo(-1);
    }

    @Test
    void theGeneratedCertificateIsKeptAndServesOnlyThoseWhoTrustIt() throws IOException {
        start("http.tls", "true", "http.host", "127.0.0.2");
        Path certificate = Files.copy(folder.resolve("tls/certificate.pem"), folder.resolve("copy.pem"));
        start("http.tls", "true", "http.host", "127.0.0.2");
        String url = server.uri().toString();

        assertThat(url).startsWith("https://127.0.0.2:");
        assertThat(new RemoteService(url, "", certificate).get("alive"))
                .asString()
                .isEqualTo("alive\n");
        assertThatThrownBy(() -> new RemoteService(url, "", null).get("alive")).hasMessageContaining("--certificate");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(folder.resolve("tls/key.p12"))))
                .isEqualTo("rw-------");

        String keystore = folder.resolve("tls/key.p12").toString();
        assertThatThrownBy(() -> start("http.tls-keystore", keystore, "http.tls-password", "sesame"))
                .hasMessageEndingWith("http.tls-password does not open it.");
        start("http.tls-keystore", keystore, "http.tls-password", "ergoscope");
        assertThat(new RemoteService(server.uri().toString(), "", certificate).get("alive"))
                .isNotEmpty();
    }

    @Test
    void aPatientPostOutlastsAnOutageButNotARefusal() throws IOException {
        start("http.token", "sesame");
        List<String> reasons = new ArrayList<>();
        Duration minute = Duration.ofMinutes(1);

        new RemoteService(server.uri().toString(), "sesame", null)
                .postPatiently("flaky", new byte[1], minute, reasons::add);
        assertThatThrownBy(() -> new RemoteService(server.uri().toString(), "other", null)
                        .postPatiently("flaky", new byte[1], minute, reasons::add))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("401");

        assertThat(changes).hasSize(2);
        assertThat(reasons).singleElement().asString().endsWith("503: Not yet.");
    }

    @Test
    void aTakenPortGivesOneClearLine() throws IOException {
        start();
        int port = server.uri().getPort();

        assertThatThrownBy(() -> start("http.port", Integer.toString(port)))
                .isInstanceOf(IOException.class)
                .hasMessage("HTTP port %d on 127.0.0.1 is already in use; choose another with --port.", port);
    }

    private void start(String... keysAndValues) throws IOException {
        Settings settings = Settings.DEFAULTS.with("http.port", "0");
        for (int i = 0; i < keysAndValues.length; i += 2) {
            settings = settings.with(keysAndValues[i], keysAndValues[i + 1]);
        }
        server = new HttpEndpoint(
                settings,
                folder,
                List.of(
                        Route.of(Access.PROBE, "/alive", call -> Reply.text(200, "alive")),
                        Route.of(Access.READ, "/stuck", call -> never.join()),
                        Route.of(Access.CHANGE, "/change/*", call -> {
                            changes.add(call.rest());
                            return Reply.NO_CONTENT;
                        }),
                        Route.of(Access.CHANGE, "/flaky", call -> {
                            changes.add("flaky");
                            return changes.size() == 1 ? Reply.unavailable("Not yet.") : Reply.NO_CONTENT;
                        })));
        opened.add(server);
    }

    /** Its time limit is well under the server's for an idle connection. */
    private Socket connect() throws IOException {
        Socket socket = new Socket(server.uri().getHost(), server.uri().getPort());
        socket.setSoTimeout(30_000);
        opened.add(socket);
        return socket;
    }

    /** By hand, since the JDK's client will not send a Host of the test's choosing. */
    private String send(String request, String... headers) throws IOException {
        List<String> lines = new ArrayList<>(List.of(request + " HTTP/1.1", "Connection: close"));
        lines.addAll(List.of(headers));
        if (lines.stream().noneMatch(line -> line.startsWith("Host"))) {
            lines.add("Host: " + server.uri().getAuthority());
        }
        Socket socket = connect();
        socket.getOutputStream().write((String.join("\r\n", lines) + "\r\n\r\n").getBytes(UTF_8));
        return new String(socket.getInputStream().readAllBytes(), UTF_8);
    }
}
