package org.ergoscope.app.http;

import java.net.URI;
import java.net.URISyntaxException;
import java.net.URL;
import java.util.List;
import org.ergoscope.app.settings.Setting;

/** The settings of the HTTP server. Secrets are plain text settings, since a refused value is quoted to the user. */
public final class HttpSettings {
    public static final Setting<String> HOST = Setting.text(
            "http.host",
            "127.0.0.1",
            "The address that HTTP is served on. 0.0.0.0 opens it to the network, where looking needs no login.");
    public static final Setting<Integer> PORT =
            Setting.integer("http.port", 8080, 0, 65_535, "The port of the page and the metrics. 0 takes a free one.");
    public static final Setting<String> TOKEN = Setting.text(
            "http.token",
            "",
            "What samples and commands by HTTP must carry, as `Authorization: Bearer TOKEN`. Without it, one is"
                    + " generated and kept in the data folder's file `token`.");
    public static final Setting<String> URL = new Setting<>(
            "http.url",
            "",
            "The address by which people reach the page, for the links in notices. Without it, the server's own.",
            HttpSettings::baseAddress);
    public static final Setting<String> ALLOWED_HOSTS = Setting.text(
            "http.allowed-hosts",
            "",
            "Names for this server, separated by commas, beyond its addresses, `localhost`, the machine's name and"
                    + " that in `http.url`. Requests to any other name are refused.");
    public static final Setting<Boolean> TLS = Setting.flag(
            "http.tls",
            false,
            "Serves HTTPS, with a certificate that is generated and kept in the data folder as `tls/certificate.pem`.");
    public static final Setting<String> KEYSTORE = Setting.text(
            "http.tls-keystore", "", "A PKCS #12 file with your own key and certificate. It turns HTTPS on.");
    public static final Setting<String> KEYSTORE_PASSWORD =
            Setting.text("http.tls-password", "", "The password of that file.");
    public static final Setting<Integer> MAX_CONNECTIONS = Setting.integer(
            "http.max-connections", 2048, 8, 1_000_000, "Open connections. At the limit, idle ones are closed.");
    public static final List<Setting<?>> ALL =
            List.of(HOST, PORT, TOKEN, URL, ALLOWED_HOSTS, TLS, KEYSTORE, KEYSTORE_PASSWORD, MAX_CONNECTIONS);

    private HttpSettings() {}

    /** An address that routes can be resolved against, so one that ends in a slash; or empty. */
    static String baseAddress(String text) {
        if (text.isEmpty()) {
            return text;
        }
        String expected = "an address such as https://stand-pc:8080/";
        URI address;
        try {
            address = new URI(text);
        } catch (URISyntaxException e) {
            throw new IllegalArgumentException(expected, e);
        }
        if (!text.matches("https?://[^?#@]+") || address.getHost() == null) {
            throw new IllegalArgumentException(expected);
        }
        return text.endsWith("/") ? text : text + "/";
    }
}
