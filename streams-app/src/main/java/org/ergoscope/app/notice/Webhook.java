package org.ergoscope.app.notice;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpTimeoutException;
import java.time.Duration;
import java.util.Base64;
import javax.net.ssl.SSLException;
import org.ergoscope.app.input.InputException;

/** The receiver of notices. Whoever knows its address can post to it, so no message here holds more than its host. */
public final class Webhook {
    private static final Duration PATIENCE = Duration.ofSeconds(10);

    private final URI address;
    private final HttpClient client = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(PATIENCE)
            .build();

    public Webhook(String url) {
        String refusal = "Setting 'notify.url' must be an address that starts with https:// or http://.";
        try {
            address = new URI(url);
        } catch (URISyntaxException quotesTheAddress) {
            throw new InputException(refusal);
        }
        if (!url.matches("https?://.*") || address.getHost() == null) {
            throw new InputException(refusal);
        }
    }

    /** Returns when the receiver has taken the body, and otherwise throws with one line for the log. */
    public void post(byte[] json) throws IOException, InterruptedException {
        HttpRequest.Builder request = HttpRequest.newBuilder(address)
                .header("Content-Type", "application/json")
                .timeout(PATIENCE)
                .POST(HttpRequest.BodyPublishers.ofByteArray(json));
        if (address.getUserInfo() != null) {
            request.header(
                    "Authorization",
                    "Basic "
                            + Base64.getEncoder()
                                    .encodeToString(address.getUserInfo().getBytes(UTF_8)));
        }
        HttpResponse<InputStream> response;
        try {
            response = client.send(request.build(), HttpResponse.BodyHandlers.ofInputStream());
        } catch (IOException e) {
            String trouble = e instanceof SSLException
                    ? "failed the TLS handshake"
                    : e instanceof HttpTimeoutException ? "did not answer in time" : "cannot be reached";
            throw new IOException(address.getHost() + " " + trouble, e);
        }
        // The answer's body is not read: it may never end, and may quote the address.
        response.body().close();
        if (response.statusCode() / 100 != 2) {
            throw new IOException(address.getHost() + " answered " + response.statusCode());
        }
    }
}
