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
import org.ergoscope.app.event.ChannelStatus.Margin;
import org.ergoscope.app.event.ChannelStatus.State;
import org.ergoscope.app.event.Event;
import org.ergoscope.app.event.ModeReport;
import org.ergoscope.app.event.Summary;
import org.jspecify.annotations.Nullable;

/** The series of the channels that this instance watches. */
final class ChannelMetrics implements MultiCollector {
    private static final List<ScrapedMetric<ChannelFigures>> METRICS = List.of(
            ofStatus("ergoscope_samples_total", "Samples seen, missing ones included.", ChannelStatus::sample),
            ofStatus(
                    "ergoscope_missing_samples_total", "Samples that were null or not finite.", ChannelStatus::missing),
            ofStatus(
                    "ergoscope_repeated_samples_total", "Samples dropped as repeated or late.", ChannelStatus::repeats),
            ofStatus(
                    "ergoscope_lost_samples_total",
                    "Samples that Kafka deleted before they were read.",
                    ChannelStatus::lost),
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
            ScrapedMetric.by(
                    "kind",
                    "ergoscope_alert_active",
                    "1 while an alert of this kind is raised.",
                    c -> each(AlertKind.values(), kind -> c.active.contains(kind) ? 1 : 0)),
            ScrapedMetric.by(
                    "kind",
                    "ergoscope_alerts_raised_total",
                    "Alerts raised, however briefly.",
                    c -> each(AlertKind.values(), kind -> c.raised.getOrDefault(kind, 0L))),
            ofStatus(
                    "ergoscope_transients_total",
                    "Sparks and dropouts too brief to be a regime.",
                    ChannelStatus::transients),
            byStatus(
                    "quantity",
                    "ergoscope_baseline_drift_ratio",
                    "How far a quantity has moved from the baseline, where 1 is its tolerance.",
                    ChannelStatus::drift),
            ofMode(
                    "ergoscope_mode_frequency_hertz",
                    "The frequency of the mode that is nearest to its onset.",
                    ModeReport::frequency),
            ofMode(
                    "ergoscope_mode_growth_rate_per_second",
                    "That mode's growth rate, the stability margin: negative while it is damped.",
                    ModeReport::growthRate),
            ofMode(
                    "ergoscope_mode_growth_rate_low_per_second",
                    "The lower end of its 90 % interval.",
                    ModeReport::growthRateLow),
            ofMode("ergoscope_mode_growth_rate_high_per_second", "The upper end.", ModeReport::growthRateHigh),
            ofMargin(
                    "ergoscope_mode_baseline_growth_rate_per_second",
                    "The growth rate as first measured in this regime.",
                    Margin::baselineGrowthRate),
            ofMargin(
                    "ergoscope_mode_growth_trend_per_second_squared",
                    "How fast the growth rate is changing.",
                    Margin::trend),
            ofMargin(
                    "ergoscope_mode_time_to_onset_seconds",
                    "When that trend would reach the onset.",
                    Margin::timeToOnset),
            ScrapedMetric.of(
                    "ergoscope_clock_offset_seconds",
                    "How far the samples' times are ahead of the service's clock.",
                    c -> c.clockAhead),
            ofSignal("ergoscope_signal_mean", "The mean, in the signal's units.", Summary::mean),
            ofSignal("ergoscope_signal_rms", "The RMS about the mean, in the signal's units.", Summary::rms),
            ofSignal("ergoscope_signal_rms_to_mean_ratio", "RMS over mean.", Summary::rmsOverMean),
            ofSignal(
                    "ergoscope_signal_peak_to_peak_to_mean_ratio",
                    "Peak-to-peak over mean.",
                    Summary::peakToPeakOverMean),
            ofSignal("ergoscope_signal_frequency_hertz", "The dominant frequency, or 0 for none.", Summary::frequency));

    private static final List<ScrapedMetric<AtomicLong>> REJECTED = List.of(ScrapedMetric.of(
            "ergoscope_rejected_records_total",
            "Unusable records. The labels are empty for keys that name no watched channel.",
            AtomicLong::get));

    private static final String NO_CHANNEL = "";

    private final Map<String, ChannelFigures> channels = new ConcurrentHashMap<>();
    private final Map<String, AtomicLong> rejected = new ConcurrentHashMap<>(Map.of(NO_CHANNEL, new AtomicLong()));

    private static final class ChannelFigures {
        final Map<AlertKind, Long> raised = new ConcurrentHashMap<>();
        volatile Set<AlertKind> active = Set.of();
        volatile @Nullable ChannelStatus status;
        volatile double clockAhead;
    }

    void status(ChannelStatus status) {
        counter(status.channel());
        // A restored channel appears with its alerts already set, so that no scrape takes them for cleared.
        channels.compute(status.channel(), (name, known) -> {
            ChannelFigures channel = known == null ? new ChannelFigures() : known;
            channel.status = status;
            channel.active = Set.copyOf(status.alerts());
            return channel;
        });
    }

    /** An alert shows at once, not with the next status. */
    void alert(String name, Event.Alert alert) {
        ChannelFigures channel = channel(name);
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

    void clockAhead(String name, double seconds) {
        channel(name).clockAhead = seconds;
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
        ScrapedMetric.collect(METRICS, channels).forEach(all::metricSnapshot);
        ScrapedMetric.collect(REJECTED, rejected).forEach(all::metricSnapshot);
        return all.build();
    }

    private ChannelFigures channel(String name) {
        counter(name);
        return channels.computeIfAbsent(name, unused -> new ChannelFigures());
    }

    private AtomicLong counter(String name) {
        return rejected.computeIfAbsent(name, unused -> new AtomicLong());
    }

    private static ScrapedMetric<ChannelFigures> ofStatus(
            String name, String help, Function<ChannelStatus, @Nullable Number> figure) {
        return ScrapedMetric.of(name, help, channel -> {
            ChannelStatus status = channel.status;
            return status == null ? null : figure.apply(status);
        });
    }

    private static ScrapedMetric<ChannelFigures> ofSignal(
            String name, String help, Function<Summary, @Nullable Number> figure) {
        return ofStatus(name, help, status -> status.present() == null ? null : figure.apply(status.present()));
    }

    private static ScrapedMetric<ChannelFigures> ofMode(
            String name, String help, Function<ModeReport, @Nullable Number> figure) {
        return ofStatus(
                name,
                help,
                status -> status.modes().isEmpty()
                        ? null
                        : figure.apply(status.modes().get(0)));
    }

    private static ScrapedMetric<ChannelFigures> ofMargin(
            String name, String help, Function<Margin, @Nullable Number> figure) {
        return ofStatus(name, help, status -> status.margin() == null ? null : figure.apply(status.margin()));
    }

    private static ScrapedMetric<ChannelFigures> byStatus(
            String label, String name, String help, Function<ChannelStatus, Map<?, ? extends Number>> figures) {
        return ScrapedMetric.by(label, name, help, channel -> {
            ChannelStatus status = channel.status;
            return status == null ? Map.of() : figures.apply(status);
        });
    }

    private static <K> Map<K, Number> each(K[] keys, Function<K, Number> figure) {
        return Arrays.stream(keys).collect(Collectors.toMap(Function.identity(), figure));
    }
}
