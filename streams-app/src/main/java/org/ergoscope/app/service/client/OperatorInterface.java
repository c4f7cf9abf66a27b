package org.ergoscope.app.service.client;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.ergoscope.app.history.HistoryStore;
import org.ergoscope.app.http.HttpEndpoint;
import org.ergoscope.app.http.Route;
import org.ergoscope.app.metrics.ServiceMetrics;
import org.ergoscope.app.notice.NoticeSettings;
import org.ergoscope.app.notice.NoticeWriter;
import org.ergoscope.app.notice.Webhook;
import org.ergoscope.app.service.cluster.Cluster;
import org.ergoscope.app.settings.Settings;
import org.ergoscope.app.web.Board;
import org.ergoscope.app.web.PageRoutes;
import org.jspecify.annotations.Nullable;

/**
 * All that an instance offers people and their instruments: the HTTP routes, the page's history, and the notices. It
 * starts before Kafka does, so that the health checks answer meanwhile.
 */
public final class OperatorInterface implements AutoCloseable {
    private final Settings settings;
    private final ServiceMetrics metrics;
    private final @Nullable Webhook webhook;
    private final HistoryStore history;
    private final Board board;
    private final KafkaRoutes kafka = new KafkaRoutes();
    private final HttpEndpoint endpoint;

    /**
     * @param folder the data folder
     * @param ready asked on each request, so it must not block
     */
    public OperatorInterface(Settings settings, Path folder, ServiceMetrics metrics, BooleanSupplier ready)
            throws IOException {
        this.settings = settings;
        this.metrics = metrics;
        String url = settings.get(NoticeSettings.URL);
        webhook = url.isEmpty() ? null : new Webhook(url);
        history = new HistoryStore(folder.resolve("history"));
        board = new Board(history);
        metrics.readiness(ready);
        List<Route> routes = new ArrayList<>(PageRoutes.of(board, metrics, ready));
        routes.addAll(kafka.routes());
        endpoint = new HttpEndpoint(settings, folder, routes);
    }

    /**
     * Starts what needs the topics. Call it before the monitor starts, and close the result before the cluster.
     *
     * @param news takes the JSON of each event that any instance commits from now on
     */
    public AutoCloseable connect(Cluster cluster, Consumer<byte[]> news) {
        AutoCloseable notices = webhook == null
                ? () -> {}
                : new NoticeFeed(cluster, new NoticeWriter(settings, endpoint.link()), webhook, metrics);
        BoardFeed feed = new BoardFeed(cluster, board, news);
        AutoCloseable routes = kafka.connect(cluster);
        return () -> {
            try (feed;
                    notices) {
                routes.close();
            }
        };
    }

    public URI page() {
        return endpoint.uri();
    }

    /** Where the token is to be found, for the lines that greet the user. It never holds the token itself. */
    public String tokenSource() {
        return endpoint.tokenSource();
    }

    @Override
    public void close() throws IOException {
        endpoint.close();
        history.close();
    }
}
