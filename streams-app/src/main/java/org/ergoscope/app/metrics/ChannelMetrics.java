package org.ergoscope.app.metrics;

import io.prometheus.metrics.model.registry.MultiCollector;
import io.prometheus.metrics.model.snapshots.MetricSnapshots;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.ergoscope.app.event.AlertKind;
import org.ergoscope.app.event.AlertState;
import org.ergoscope.app.event.ChannelStatus;
import org.ergoscope.app.event.ChannelStatus.State;
import org.ergoscope.app.event.Event;
import org.ergoscope.app.event.Summary;
import org.jspecify.annotations.Nullable;

/** The series of the channels that this instance watches. */
final class ChannelMetrics implements MultiCollector {
    private static final List<Metric<Channel>> METRICS = List.of(
            ofStatus("ergoscope_samples_total", "Samples seen, missing ones included.", ChannelStatus::sample),
            ofStatus(
                    "ergoscope_missing_samples_total", "Samples that were null or not finite.", ChannelStatus::missing),
            ofStatus(
                    "ergoscope_repeated_samples_total", "Samples dropped as repeated or late.", ChannelStatus::repeats),
            ofStatus("ergoscope_gaps_total", "Breaks in the run of samples.", ChannelStatus::gaps),
            ofStatus("ergoscope_sample_rate_hertz", "The sample rate.", s -> s.rate() > 0 ? s.rate() : null),
            ofStatus(
                    "ergoscope_learning_progress_ratio",
                    "How much of the baseline is learnt.",
                    ChannelStatus::progress),
            ofStatus(
                    "ergoscope_drift_score",
                    "The drift score, on which 1 is the alert threshold.",
                    ChannelStatus::score),
            byStatus(
                    "statistic",
                    "ergoscope_drift_statistic_score",
                    "The drift score by each statistic alone.",
                    ChannelStatus::scores),
            byStatus(
                    "state",
                    "ergoscope_channel_state",
                    "1 for the state that the channel is in, 0 for the others.",
                    s -> each(State.values(), state -> state == s.state() ? 1 : 0)),
            byStatus(
                    "regime",
                    "ergoscope_regime_active",
                    "1 for the known regime that the channel is compared with.",
                    s -> s.regime() == null ? Map.of() : Map.of(s.regime(), 1)),
            Metric.by(
                    "kind",
                    "ergoscope_alert_active",
                    "1 while an alert of this kind is raised.",
                    c -> each(AlertKind.values(), kind -> c.active.contains(kind) ? 1 : 0)),
            Metric.by(
                    "kind",
                    "ergoscope_alerts_raised_total",
                    "Alerts raised, however briefly.",
                    c -> each(AlertKind.values(), kind -> c.raised.getOrDefault(kind, 0L))),
            ofSignal("ergoscope_signal_mean", "The mean, in the signal's units.", Summary::mean),
            ofSignal("ergoscope_signal_rms", "The RMS about the mean, in the signal's units.", Summary::rms),
            ofSignal("ergoscope_signal_rms_to_mean_ratio", "RMS over mean.", Summary::rmsOverMean),
            ofSignal(
                    "ergoscope_signal_peak_to_peak_to_mean_ratio",
                    "Peak-to-peak over mean.",
                    Summary::peakToPeakOverMean),
            ofSignal("ergoscope_signal_frequency_hertz", "The dominant frequency, or 0 for none.", Summary::frequency));

    private static final List<Metric<AtomicLong>> REJECTED = List.of(Metric.of(
            "ergoscope_rejected_records_total",
            "Unusable records. The labels are empty for keys that name no watched channel.",
            AtomicLong::get));

    private static final String NO_CHANNEL = "";

    private final Map<String, Channel> channels = new ConcurrentHashMap<>();
    private final Map<String, AtomicLong> rejected = new ConcurrentHashMap<>(Map.of(NO_CHANNEL, new AtomicLong()));

    private static final class Channel {
        final Map<AlertKind, Long> raised = new ConcurrentHashMap<>();
        volatile Set<AlertKind> active = Set.of();
        volatile @Nullable ChannelStatus status;
    }

    void status(ChannelStatus status) {
        Channel channel = channel(status.channel());
        channel.status = status;
        channel.active = Set.copyOf(status.alerts());
    }

    /** An alert shows at once, not with the next status. */
    void alert(String name, Event.Alert alert) {
        Channel channel = channel(name);
        Set<AlertKind> active = EnumSet.noneOf(AlertKind.class);
        active.addAll(channel.active);
        if (alert.state() == AlertState.RAISED) {
            channel.raised.merge(alert.kind(), 1L, Long::sum);
            active.add(alert.kind());
        } else {
            active.remove(alert.kind());
        }
        channel.active = active;
    }

    void rejected(@Nullable String key) {
        AtomicLong own = key == null ? null : rejected.get(key);
        (own == null ? counter(NO_CHANNEL) : own).incrementAndGet();
    }

    void forget(String name) {
        channels.remove(name);
        rejected.remove(name);
    }

    @Override
    public MetricSnapshots collect() {
        MetricSnapshots.Builder all = MetricSnapshots.builder();
        Metric.collect(METRICS, channels).forEach(all::metricSnapshot);
        Metric.collect(REJECTED, rejected).forEach(all::metricSnapshot);
        return all.build();
    }

    private Channel channel(String name) {
        counter(name);
        return channels.computeIfAbsent(name, unused -> new Channel());
    }

    private AtomicLong counter(String name) {
        return rejected.computeIfAbsent(name, unused -> new AtomicLong());
    }

    private static Metric<Channel> ofStatus(
            String name, String help, Function<ChannelStatus, @Nullable Number> figure) {
        return Metric.of(name, help, channel -> {
            ChannelStatus status = channel.status;
            return status == null ? null : figure.apply(status);
        });
    }

    private static Metric<Channel> ofSignal(String name, String help, Function<Summary, @Nullable Number> figure) {
        return ofStatus(name, help, status -> status.present() == null ? null : figure.apply(status.present()));
    }

    private static Metric<Channel> byStatus(
            String label, String name, String help, Function<ChannelStatus, Map<?, ? extends Number>> figures) {
        return Metric.by(label, name, help, channel -> {
            ChannelStatus status = channel.status;
            return status == null ? Map.of() : figures.apply(status);
        });
    }

    private static <K> Map<K, Number> each(K[] keys, Function<K, Number> figure) {
        return Arrays.stream(keys).collect(Collectors.toMap(Function.identity(), figure));
    }
}
