package org.ergoscope.app.metrics;

import io.micrometer.core.instrument.Clock;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.micrometer.core.instrument.binder.jvm.JvmGcMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmThreadMetrics;
import io.micrometer.core.instrument.binder.system.FileDescriptorMetrics;
import io.micrometer.core.instrument.binder.system.ProcessorMetrics;
import io.micrometer.core.instrument.binder.system.UptimeMetrics;
import io.micrometer.core.instrument.config.MeterFilter;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.prometheus.metrics.model.registry.PrometheusRegistry;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import java.util.stream.LongStream;
import org.ergoscope.app.event.ChannelStatus;
import org.ergoscope.app.event.Event;
import org.jspecify.annotations.Nullable;

/**
 * Everything at {@code /metrics}. Thread-safe.
 *
 * <p>Every counter exists at 0 before its first increment, since {@code increase()} cannot see the step from "absent"
 * to 1.
 */
public final class ServiceMetrics implements AutoCloseable {
    private static final long[] FIT_BUCKETS_MILLIS = {100, 250, 500, 1_000, 2_500, 5_000, 10_000, 30_000, 120_000};

    private final PrometheusMeterRegistry registry;
    private final ChannelMetrics channels = new ChannelMetrics();
    private final ModelMetrics models;
    private final JvmGcMetrics collections = new JvmGcMetrics();
    private final Timer fits;
    private final Counter fitFailures;
    private final Counter fitsShed;
    private final Counter lost;
    private final Map<String, Lag> lags = new ConcurrentHashMap<>();

    public ServiceMetrics() {
        this(Clock.SYSTEM);
    }

    ServiceMetrics(Clock clock) {
        PrometheusRegistry prometheus = new PrometheusRegistry();
        models = new ModelMetrics(clock);
        prometheus.register(channels);
        prometheus.register(models);
        prometheus.register(new StreamThreadMetrics());
        registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT, prometheus, clock);
        registry.config().meterFilter(MeterFilter.denyNameStartsWith("kafka.stream."));
        fits = Timer.builder("ergoscope.fit.duration")
                .description("Time that a refit took, with its check by simulation.")
                .serviceLevelObjectives(LongStream.of(FIT_BUCKETS_MILLIS)
                        .mapToObj(Duration::ofMillis)
                        .toArray(Duration[]::new))
                .register(registry);
        fitFailures = Counter.builder("ergoscope.fit.failures")
                .description("Refits that ended in an error.")
                .register(registry);
        fitsShed = Counter.builder("ergoscope.fits.shed")
                .description("Refits skipped because a newer request replaced them.")
                .register(registry);
        lost = Counter.builder("ergoscope.lost.records")
                .description("Records of samples that Kafka deleted before they were read.")
                .register(registry);
        collections.bindTo(registry);
        new JvmMemoryMetrics().bindTo(registry);
        new JvmThreadMetrics().bindTo(registry);
        new ProcessorMetrics().bindTo(registry);
        new FileDescriptorMetrics().bindTo(registry);
        new UptimeMetrics().bindTo(registry);
    }

    /** Takes a channel's status. Give the first as soon as the channel is opened, so that its counters start at 0. */
    public void status(ChannelStatus status) {
        channels.status(status);
    }

    /** Takes any event that this instance decided. */
    public void event(Event event) {
        if (event.body() instanceof Event.Alert alert) {
            channels.alert(event.channel(), alert);
        } else if (event.body() instanceof Event.Model model) {
            models.model(event.channel(), model);
        }
    }

    /** Counts an unusable record. Only a watched channel's key becomes a label, since anything can be a key. */
    public void rejected(@Nullable String key) {
        channels.rejected(key);
    }

    /** Records the duration of a refit, whatever its outcome. */
    public void fitted(Duration took) {
        fits.record(took);
    }

    /** Counts a refit that ended in an error. A model that is merely not valid is no failure. */
    public void fitFailed() {
        fitFailures.increment();
    }

    /** Counts a fit request that a newer one replaced. */
    public void fitShed() {
        fitsShed.increment();
    }

    /** Sets how many records wait for this instance's {@code monitor} or {@code fit} application. */
    public void lag(String application, long records) {
        lags.computeIfAbsent(application, this::lagGauges).records().set(records);
    }

    /** Sets for how long the oldest of those records has waited. */
    public void waited(String application, Duration time) {
        lags.computeIfAbsent(application, this::lagGauges).millis().set(time.toMillis());
    }

    /** Counts records of samples that Kafka deleted before they were read. */
    public void recordsLost(long records) {
        lost.increment((double) records);
    }

    /** Sets how far a watched channel's times are ahead of this instance's clock. */
    public void clockAhead(String channel, double seconds) {
        channels.clockAhead(channel, seconds);
    }

    public void freeDisk(LongSupplier bytes) {
        Gauge.builder("ergoscope.disk.free.bytes", bytes::getAsLong)
                .description("Free space on the disk of the data folder.")
                .register(registry);
    }

    /** Publishes what {@code /readyz} answers, which Prometheus's own {@code up} does not tell. */
    public void readiness(BooleanSupplier ready) {
        Gauge.builder("ergoscope.ready", () -> ready.getAsBoolean() ? 1 : 0)
                .description("1 when processing has started and its commits advance.")
                .register(registry);
    }

    /** Drops a channel's series, but for its model's: the monitor's task has moved away. */
    public void forget(String channel) {
        channels.forget(channel);
    }

    /** Drops the series of a channel's model: the fit application's task has moved away. */
    public void forgetModel(String channel) {
        models.forget(channel);
    }

    /** For binding further meters, such as those of Kafka's clients. Streams' own are left to {@link StreamThreadMetrics}. */
    public MeterRegistry registry() {
        return registry;
    }

    /** All metrics in Prometheus's text format 0.0.4. */
    public String scrape() {
        return registry.scrape();
    }

    @Override
    public void close() {
        collections.close();
        registry.close();
    }

    private Lag lagGauges(String application) {
        Lag lag = new Lag(new AtomicLong(), new AtomicLong());
        Gauge.builder("ergoscope.lag.records", lag.records(), AtomicLong::get)
                .description("Records that wait for this instance, by application.")
                .tag("application", application)
                .register(registry);
        Gauge.builder("ergoscope.lag.seconds", lag.millis(), millis -> millis.get() / 1000.0)
                .description("For how long the oldest of them has waited, to within a second.")
                .tag("application", application)
                .register(registry);
        return lag;
    }

    private record Lag(AtomicLong records, AtomicLong millis) {}
}
