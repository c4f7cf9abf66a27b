package org.ergoscope.app.service;

import io.micrometer.core.instrument.Gauge;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.streams.Topology;
import org.ergoscope.app.metrics.ServiceMetrics;
import org.ergoscope.app.model.FitSettings;
import org.ergoscope.app.monitor.tuning.MonitorSettings;
import org.ergoscope.app.service.ServiceSettings.Role;
import org.ergoscope.app.service.client.OperatorInterface;
import org.ergoscope.app.service.cluster.Cluster;
import org.ergoscope.app.service.cluster.ClusterSettings;
import org.ergoscope.app.service.cluster.Failures;
import org.ergoscope.app.service.cluster.RetentionFit;
import org.ergoscope.app.service.cluster.Topics;
import org.ergoscope.app.service.cluster.Topics.Layout;
import org.ergoscope.app.service.fitting.FitTopology;
import org.ergoscope.app.service.fitting.FitWorkers;
import org.ergoscope.app.service.monitoring.MonitorTopology;
import org.ergoscope.app.settings.Settings;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One running instance: the HTTP routes, the embedded broker where there is no cluster, and its applications. */
public final class Service implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Service.class);

    private final Settings settings;
    private final Deque<AutoCloseable> parts;
    private final Path folder;
    private final DataDisk disk;
    private final ServiceMetrics metrics;
    private final OperatorInterface operators;
    private final @Nullable LocalBroker broker;
    private final Cluster cluster;
    private final Layout layout;
    private final TopicWatch topics;
    private final List<Application> applications = new CopyOnWriteArrayList<>();
    private final CompletableFuture<Void> failure = new CompletableFuture<>();
    private final CompletableFuture<Void> started;
    private volatile BooleanSupplier ready = () -> false;

    private Service(Settings settings, Consumer<byte[]> news, Deque<AutoCloseable> parts) throws IOException {
        this.settings = settings;
        this.parts = parts;
        // Bad settings are refused before anything starts.
        var unused = MonitorSettings.of(settings);
        FitSettings fitting = FitSettings.of(settings);
        folder = Path.of(settings.get(ServiceSettings.DATA_DIR));
        disk = new DataDisk(folder);
        broker = settings.get(ClusterSettings.SERVERS).isEmpty() ? own(new LocalBroker(settings, folder, disk)) : null;
        disk.requireRoomToStart();
        metrics = own(new ServiceMetrics());
        metrics.freeDisk(disk::free);
        operators = own(new OperatorInterface(settings, folder, metrics, () -> ready.getAsBoolean()));
        cluster = own(Cluster.connect(broker == null ? settings : broker.start()));
        layout = new Topics(cluster).prepare();
        topics = new TopicWatch(cluster);
        own(operators.connect(cluster, news));

        Role role = settings.get(ServiceSettings.ROLE);
        LagProbe probe = new LagProbe(cluster, metrics);
        if (role != Role.FIT) {
            addMonitor(probe);
        }
        if (role != Role.MONITOR) {
            addFitter(fitting, probe);
        }
        started = CompletableFuture.allOf(
                applications.stream().map(Application::start).toArray(CompletableFuture<?>[]::new));

        Routine routine = own(new Routine(failure));
        routine.every(Duration.ofSeconds(1), probe::probe);
        routine.every(Duration.ofSeconds(1), disk::requireRoomToRun);
        routine.every(Duration.ofSeconds(3), topics::check);
        if (broker != null) {
            RetentionFit retention = new RetentionFit(cluster, broker.folder(), layout.commandPartitions());
            routine.every(Duration.ofSeconds(3), () -> retention.fit(disk.free()));
        }
        ready = () -> probe.advancing() && applications.stream().allMatch(Application::working);
    }

    private void addMonitor(LagProbe probe) throws IOException {
        Backlog backlog = new Backlog();
        MonitorTopology topology = new MonitorTopology(
                layout,
                settings,
                settings.get(ServiceSettings.MAX_CHANNELS),
                backlog,
                new ClusterLookups(cluster),
                own(new DirectoryFeed(cluster)).directory(),
                metrics);
        Map<String, Object> particular = Map.of(
                "num.stream.threads", settings.get(ServiceSettings.MONITOR_THREADS),
                "num.standby.replicas", settings.get(ServiceSettings.STANDBYS));
        probe.watch(add("monitor", topology.build(), particular), backlog);
    }

    private void addFitter(FitSettings fitting, LagProbe probe) throws IOException {
        FitWorkers workers = own(new FitWorkers(settings.get(ServiceSettings.FIT_THREADS)));
        Gauge.builder("ergoscope.fits.running", workers::running)
                .description("Refits that this instance is working on.")
                .register(metrics.registry());
        Gauge.builder("ergoscope.fits.waiting", workers::waiting)
                .description("Channels that wait for a refit on this instance.")
                .register(metrics.registry());
        Topology topology = new FitTopology(layout, fitting, workers, metrics).build();
        probe.watch(add("fit", topology, Map.of("commit.interval.ms", 1_000, "poll.ms", 50)), new Backlog());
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
        } catch (IOException | RuntimeException | Error e) {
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
        if (settings.get(ServiceSettings.CLIENT_METRICS)) {
            applications.forEach(application -> application.measure(metrics.registry()));
        }
        return true;
    }

    /** Waits until {@code stop} completes, and throws if that fails or the service does. */
    public void await(CompletableFuture<?> stop) throws IOException {
        try {
            CompletableFuture.anyOf(stop, failure).get();
        } catch (ExecutionException e) {
            disk.requireRoomToRun();
            if (e.getCause() instanceof Error error) {
                throw error;
            }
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

    /** How other machines log in to the embedded broker, if they may. It never holds the password itself. */
    public Optional<String> openedBroker() {
        return Optional.ofNullable(broker).flatMap(LocalBroker::login);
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

    private Application add(String name, Topology topology, Map<String, Object> particular) throws IOException {
        DataFolder state = own(DataFolder.lock(folder, name));
        state.loadStoreLibrary();
        // A member that comes back under its old name gets its old assignment, even one that says that a topic is
        // missing.
        String member = state.instance() + "-" + topics.inputsDigest();
        Map<String, Object> config = StreamsDefaults.of(name, layout, state.path(), member);
        config.putAll(particular);
        Application application = own(new Application(name, topology, cluster.streams(config), cluster, failure));
        applications.add(application);
        return application;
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
