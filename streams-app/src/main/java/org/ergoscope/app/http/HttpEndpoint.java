package org.ergoscope.app.http;

import java.io.IOException;
import java.net.InetAddress;
import java.net.URI;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.eclipse.jetty.http.UriCompliance;
import org.eclipse.jetty.io.Connection;
import org.eclipse.jetty.server.AbstractConnectionFactory;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.NetworkConnectionLimit;
import org.eclipse.jetty.server.SecureRequestCustomizer;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.util.ssl.SslContextFactory;
import org.eclipse.jetty.util.thread.QueuedThreadPool;
import org.ergoscope.app.input.InputException;
import org.ergoscope.app.settings.Settings;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The embedded Jetty server, on the address and with the protection that {@link HttpSettings} ask for. */
public final class HttpEndpoint implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(HttpEndpoint.class);
    private static final int THREADS = 16;

    private static final int IDLE_MILLIS = 60_000;

    private static final int IDLE_AT_LIMIT_MILLIS = 1000;

    private final Server server;
    private final URI uri;
    private final URI link;
    private final String tokenSource;

    /**
     * Starts serving.
     *
     * @param folder keeps a generated token and certificate
     * @throws IOException with one line for the user, when the port is taken or the folder cannot be written
     */
    public HttpEndpoint(Settings settings, Path folder, List<Route> routes) throws IOException {
        InetAddress address = address(settings.get(HttpSettings.HOST));
        ServerNames names = new ServerNames(settings);
        AccessToken token = AccessToken.of(settings, folder);
        SslContextFactory.Server tls = ServerCertificate.of(settings, folder, names);
        tokenSource = token.source();

        QueuedThreadPool threads = new QueuedThreadPool(THREADS, 2);
        threads.setName("ergoscope-http");
        threads.setDaemon(true);
        server = new Server(threads);
        server.setHandler(new Dispatcher(routes, names, token, address.isLoopbackAddress()));
        ServerConnector connector = connector(server, tls);
        connector.setHost(address.getHostAddress());
        connector.setPort(settings.get(HttpSettings.PORT));
        limit(connector, settings.get(HttpSettings.MAX_CONNECTIONS));
        server.addConnector(connector);
        start(connector, settings.get(HttpSettings.HOST));

        boolean everywhere = address.isAnyLocalAddress();
        uri = uri(tls != null, everywhere ? "127.0.0.1" : settings.get(HttpSettings.HOST), connector.getLocalPort());
        String url = settings.get(HttpSettings.URL);
        link = !url.isEmpty() ? URI.create(url) : everywhere ? uri(tls != null, names.machine(), uri.getPort()) : uri;
    }

    /** The page's address for a browser on this machine, ending in a slash. */
    public URI uri() {
        return uri;
    }

    /** The page's address for people elsewhere, ending in a slash. */
    public URI link() {
        return link;
    }

    /** The file or setting that holds the token. */
    public String tokenSource() {
        return tokenSource;
    }

    @Override
    public void close() {
        try {
            server.stop();
        } catch (Exception e) {
            LOG.warn("The HTTP server did not stop cleanly.", e);
        }
    }

    private static InetAddress address(String host) {
        try {
            return InetAddress.getByName(host);
        } catch (UnknownHostException e) {
            throw new InputException(
                    "Setting 'http.host' is '%s', but must be an address of this machine.".formatted(host), e);
        }
    }

    private static ServerConnector connector(Server server, SslContextFactory.@Nullable Server tls) {
        HttpConfiguration configuration = new HttpConfiguration();
        configuration.setSendServerVersion(false);
        // A path holds a channel's name, which may be any text. It never names a file, so no form of it is ambiguous.
        configuration.setUriCompliance(UriCompliance.UNSAFE);
        // Which names are served is for ServerNames to say, not for the certificate.
        configuration.addCustomizer(new SecureRequestCustomizer(false));
        ServerConnector connector = new ServerConnector(
                server, 1, 1, AbstractConnectionFactory.getFactories(tls, new HttpConnectionFactory(configuration)));
        connector.setIdleTimeout(IDLE_MILLIS);
        connector.setAcceptQueueSize(1024);
        return connector;
    }

    /** Jetty's own short timeout at the limit misses the connections of a burst, which are not yet open by then. */
    private static void limit(ServerConnector connector, int most) {
        connector.addBean(new NetworkConnectionLimit(most, connector));
        connector.addBean(new Connection.Listener() {
            @Override
            public void onOpened(Connection connection) {
                if (connector.getConnectedEndPoints().size() >= most) {
                    connector.getConnectedEndPoints().forEach(each -> each.setIdleTimeout(IDLE_AT_LIMIT_MILLIS));
                }
            }
        });
    }

    private void start(ServerConnector connector, String host) throws IOException {
        try {
            server.start();
        } catch (Exception e) {
            close();
            String reason =
                    String.valueOf(Objects.requireNonNullElse(e.getCause(), e).getMessage());
            throw new IOException(
                    reason.contains("in use")
                            ? "HTTP port %d on %s is already in use; choose another with --port."
                                    .formatted(connector.getPort(), host)
                            : "Cannot serve HTTP on %s, port %d (%s); check --port and the setting 'http.host'."
                                    .formatted(host, connector.getPort(), reason),
                    e);
        }
    }

    private static URI uri(boolean tls, String host, int port) {
        String literal = host.contains(":") && !host.startsWith("[") ? "[" + host + "]" : host;
        return URI.create((tls ? "https://" : "http://") + literal + ":" + port + "/");
    }
}
