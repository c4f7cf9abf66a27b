package org.ergoscope.app.service.client;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.ergoscope.app.metrics.ServiceMetrics;
import org.ergoscope.app.service.cluster.Cluster;
import org.ergoscope.app.settings.Settings;
import org.ergoscope.app.web.Board;
import org.ergoscope.app.web.WebServer;

/** All that an instance offers over HTTP. It starts before Kafka does, so that the health checks answer meanwhile. */
public final class OperatorInterface implements AutoCloseable {
    private final Board board = new Board();
    private final WebServer web;

    /**
     * @param folder the data folder
     * @param ready asked on each request, so it must not block
     */
    public OperatorInterface(Settings settings, Path folder, ServiceMetrics metrics, BooleanSupplier ready)
            throws IOException {
        web = WebServer.start(settings, board, metrics, ready);
    }

    /**
     * Starts what needs the topics. Call it before the monitor starts, and close the result before the cluster.
     *
     * @param news takes the JSON of each event that any instance commits from now on
     */
    public AutoCloseable connect(Cluster cluster, Consumer<byte[]> news) throws IOException {
        return new BoardFeed(cluster, board, news);
    }

    public URI page() {
        return web.uri();
    }

    /** Where the token is to be found, for the lines that greet the user. It never holds the token itself. */
    public String tokenSource() {
        return "the setting http.token";
    }

    @Override
    public void close() {
        web.close();
    }
}
