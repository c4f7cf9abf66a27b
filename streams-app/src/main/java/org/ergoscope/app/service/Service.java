package org.ergoscope.app.service;

import io.micrometer.core.instrument.Gauge;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.streams.Topology;
import org.ergoscope.app.broker.EmbeddedBroker;
import org.ergoscope.app.metrics.ServiceMetrics;
import org.ergoscope.app.model.FitSettings;
import org.ergoscope.app.monitor.tuning.MonitorSettings;
import org.ergoscope.app.service.ServiceSettings.Role;
import org.ergoscope.app.service.client.OperatorInterface;
import org.ergoscope.app.service.cluster.Cluster;
import org.ergoscope.app.service.cluster.ClusterSettings;
import org.ergoscope.app.service.cluster.Failures;
import org.ergoscope.app.service.cluster.Topics;
import org.ergoscope.app.service.cluster.Topics.Layout;
import org.ergoscope.app.service.topology.FitTopology;
import org.ergoscope.app.service.topology.FitWorkers;
import org.ergoscope.app.service.topology.MonitorTopology;
import org.ergoscope.app.settings.Setting;
import org.ergoscope.app.settings.Settings;
import org.rocksdb.NativeLibraryLoader;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One running instance: the HTTP routes, the embedded broker where there is no cluster, and its applications. */
public final class Service implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Service.class);

    private final Settings settings;
    private final Deque<AutoCloseable> parts;
    private final Path folder;
    private final ServiceMetrics metrics;
    private final OperatorInterface operators;
    private final Cluster cluster;
    private final Layout layout;
    private final List<Application> applications = new CopyOnWriteArrayList<>();
    private final CompletableFuture<Void> failure = new CompletableFuture<>();
    private final CompletableFuture<Void> started;
    private volatile BooleanSupplier ready = () -> false;

    private Service(Settings settings, Consumer<byte[]> news, Deque<AutoCloseable> parts) throws IOException {
        this.settings = settings;
        this.parts = parts;
        MonitorSettings monitoring = MonitorSettings.of(settings);
        FitSettings fitting = FitSettings.of(settings);
        folder = Path.of(settings.get(ServiceSettings.DATA_DIR));
        metrics = own(new ServiceMetrics());
        operators = own(new OperatorInterface(settings, folder, metrics, () -> ready.getAsBoolean()));
        cluster = own(Cluster.connect(settings.get(ClusterSettings.SERVERS).isEmpty() ? startBroker() : settings));
        layout = new Topics(cluster).prepare();
        own(operators.connect(cluster, news));

        Role role = settings.get(ServiceSettings.ROLE);
        Backlog backlog = new Backlog();
        if (role != Role.FIT) {
            int maxChannels = settings.get(ServiceSettings.MAX_CHANNELS);
            add(
                    "monitor",
                    new MonitorTopology(layout, monitoring, maxChannels, backlog, metrics).build(),
                    Map.of(
                            "num.stream.threads", settings.get(ServiceSettings.MONITOR_THREADS),
                            "num.standby.replicas", settings.get(ServiceSettings.STANDBYS)));
        }
        if (role != Role.MONITOR) {
            FitWorkers workers = own(new FitWorkers(settings.get(ServiceSettings.FIT_THREADS)));
            Gauge.builder("ergoscope.fits.running", workers::running)
                    .description("Refits that this instance is working on.")
                    .register(metrics.registry());
            Gauge.builder("ergoscope.fits.waiting", workers::waiting)
                    .description("Channels that wait for a refit on this instance.")
                    .register(metrics.registry());
            add(
                    "fit",
                    new FitTopology(layout, fitting, workers, metrics).build(),
                    Map.of("commit.interval.ms", 1_000, "poll.ms", 50));
        }
        started = CompletableFuture.allOf(
                applications.stream().map(Application::start).toArray(CompletableFuture<?>[]::new));
        LagProbe probe = own(new LagProbe(cluster, applications, backlog, metrics));
        ready = () -> probe.reachable() && applications.stream().allMatch(Application::working);
    }

    /**
     * Starts everything, without waiting for the applications to get their tasks.
     *
     * @param news takes the JSON of each event that any instance commits from now on
     * @throws IOException with one line for the user, after stopping what had started
     */
    public static Service start(Settings settings, Consumer<byte[]> news) throws IOException {
        Logging.configure(settings);
        Deque<AutoCloseable> parts = new ArrayDeque<>();
        try {
            return new Service(settings, news, parts);
        } catch (KafkaException e) {
            close(parts);
            throw new IOException("Kafka Streams could not start: " + Failures.reason(e) + ".", e);
        } catch (IOException | RuntimeException e) {
            close(parts);
            throw e;
        }
    }

    /** Waits until processing has started, and returns true, or until {@code stop} completes. */
    public boolean awaitReady(CompletableFuture<?> stop) throws IOException {
        await(CompletableFuture.anyOf(started, stop));
        if (stop.isDone()) {
            return false;
        }
        applications.forEach(application -> application.measure(metrics.registry()));

        return true;
    }

    /** Waits until {@code stop} completes, and throws if that fails or the service does. */
    public void await(CompletableFuture<?> stop) throws IOException {
        try {
            CompletableFuture.anyOf(stop, failure).get();
        } catch (ExecutionException e) {
            throw e.getCause() instanceof IOException explained ? explained : new IOException(Failures.reason(e), e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    public Cluster cluster() {
        return cluster;
    }

    public URI page() {
        return operators.page();
    }

    /** Where the HTTP token is to be found. */
    public String tokenSource() {
        return operators.tokenSource();
    }

    @Override
    public void close() {
        ready = () -> false;
        close(parts);
    }

    /** Returns the settings with which to use the broker. */
    private Settings startBroker() throws IOException {
        Path topics = own(DataFolder.lock(folder, "broker")).path();
        EmbeddedBroker broker = own(EmbeddedBroker.start(topics, settings.get(ServiceSettings.BROKER_PORT)));
        Settings local = settings.with(ClusterSettings.SERVERS.key(), broker.address());
        return settings.get(ClusterSettings.PARTITIONS) == Setting.AUTO
                ? local.with(ClusterSettings.PARTITIONS.key(), "1")
                : local;
    }

    private void add(String name, Topology topology, Map<String, Object> particular) throws IOException {
        DataFolder state = own(DataFolder.lock(folder, name));
        // Left to itself, RocksDB unpacks into the temporary folder, and every crash leaves a copy there.
        NativeLibraryLoader.getInstance()
                .loadLibrary(state.path().toAbsolutePath().toString());
        Map<String, Object> config = StreamsDefaults.of(name, layout, state.path(), state.instance());
        config.putAll(particular);
        applications.add(own(new Application(name, topology, cluster.streams(config), cluster, failure)));
    }

    private <T extends AutoCloseable> T own(T part) {
        parts.push(part);
        return part;
    }

    private static void close(Deque<AutoCloseable> parts) {
        while (!parts.isEmpty()) {
            try {
                parts.pop().close();
            } catch (Exception e) {
                LOG.warn("A part of the service did not stop cleanly.", e);
            }
        }
    }
}
