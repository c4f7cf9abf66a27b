package org.ergoscope.app.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.ergoscope.app.input.InputException;
import org.ergoscope.app.settings.TextFile;
import org.jspecify.annotations.Nullable;

/** A service as a command on another machine reaches it. */
public final class RemoteService {
    /** Longer than the service waits for Kafka, or for a command's answer. */
    private static final Duration ANSWER = Duration.ofSeconds(45);

    private static final Duration RETRY = Duration.ofSeconds(1);

    private final URI base;
    private final String token;
    private final HttpClient client;

    /** A failure that may pass: the service was not reached, or answered that it is unavailable. */
    private static final class OutageException extends IOException {
        private static final long serialVersionUID = 1L;

        OutageException(String message, @Nullable Throwable cause) {
            super(message, cause);
        }
    }

    /**
     * @param token empty when only reading
     * @param certificate a PEM file to trust in place of the system's authorities
     */
    public RemoteService(String url, String token, @Nullable Path certificate) {
        try {
            base = URI.create(HttpSettings.baseAddress(url.isEmpty() ? "/" : url));
        } catch (IllegalArgumentException e) {
            throw new InputException("--url must be " + e.getMessage() + ".", e);
        }
        this.token = token.isEmpty() ? token : AccessToken.checked(token, "--token-file or http.token");
        HttpClient.Builder builder =
                HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).connectTimeout(Duration.ofSeconds(10));
        client = (certificate == null ? builder : builder.sslContext(trusting(certificate))).build();
    }

    /** Text as it may stand in a path or a query. */
    public static String encode(String text) {
        return URLEncoder.encode(text, UTF_8).replace("+", "%20");
    }

    public URI address() {
        return base;
    }

    public byte[] get(String route) throws IOException {
        return send(HttpRequest.newBuilder(base.resolve(route)));
    }

    public byte[] post(String route, byte[] body) throws IOException {
        if (token.isEmpty()) {
            throw new InputException("Give the service's token with --token-file, or in ERGOSCOPE_HTTP_TOKEN.");
        }
        return send(HttpRequest.newBuilder(base.resolve(route))
                .header("Authorization", "Bearer " + token)
                .POST(HttpRequest.BodyPublishers.ofByteArray(body)));
    }

    /**
     * Posts what is safe to post twice, again and again through an outage.
     *
     * @param waiting is told the reason once, when the first try fails
     */
    public void postPatiently(String route, byte[] body, Duration patience, Consumer<String> waiting)
            throws IOException {
        long start = System.nanoTime();
        for (int tries = 0; ; tries++) {
            try {
                post(route, body);
                return;
            } catch (OutageException e) {
                if (Duration.ofNanos(System.nanoTime() - start).compareTo(patience) >= 0) {
                    throw e;
                } else if (tries == 0) {
                    waiting.accept(String.valueOf(e.getMessage()));
                }
                LockSupport.parkNanos(RETRY.toNanos());
            }
        }
    }

    private byte[] send(HttpRequest.Builder request) throws IOException {
        HttpResponse<byte[]> response;
        try {
            response = client.send(request.timeout(ANSWER).build(), HttpResponse.BodyHandlers.ofByteArray());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("Interrupted while waiting for " + base + ".");
        } catch (IOException e) {
            for (Throwable cause = e; cause != null; cause = cause.getCause()) {
                if (cause instanceof CertificateException) {
                    throw new IOException(
                            "The certificate of %s is not trusted, or not for that name. Give the service's with --certificate."
                                    .formatted(base),
                            e);
                }
            }
            throw new OutageException(
                    "Cannot reach %s. Check that Ergoscope runs there, its http.host, and http against https."
                            .formatted(base),
                    e);
        }
        int status = response.statusCode();
        if (status / 100 == 2) {
            return response.body();
        }
        String line = new String(response.body(), UTF_8).lines().findFirst().orElse("");
        String message = "%s answered %d: %s".formatted(base, status, line);
        if (status >= 500) {
            throw new OutageException(message, null);
        }
        throw new InputException(message);
    }

    private static SSLContext trusting(Path certificate) {
        try {
            KeyStore store = KeyStore.getInstance("PKCS12");
            store.load(null, null);
            InputStream text =
                    new ByteArrayInputStream(TextFile.read(certificate).getBytes(UTF_8));
            for (Certificate each : CertificateFactory.getInstance("X.509").generateCertificates(text)) {
                store.setCertificateEntry(Integer.toString(store.size()), each);
            }
            if (store.size() == 0) {
                throw new CertificateException("The file is empty.");
            }
            TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
            trust.init(store);
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(null, trust.getTrustManagers(), null);
            return context;
        } catch (IOException | GeneralSecurityException e) {
            throw new InputException(certificate + " is not a certificate in PEM form.", e);
        }
    }
}
