package org.ergoscope.app.metrics;

import io.prometheus.metrics.model.snapshots.CounterSnapshot;
import io.prometheus.metrics.model.snapshots.CounterSnapshot.CounterDataPointSnapshot;
import io.prometheus.metrics.model.snapshots.GaugeSnapshot;
import io.prometheus.metrics.model.snapshots.GaugeSnapshot.GaugeDataPointSnapshot;
import io.prometheus.metrics.model.snapshots.Labels;
import io.prometheus.metrics.model.snapshots.MetricSnapshot;
import io.prometheus.metrics.model.snapshots.MetricSnapshots;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A metric with series for each channel (or thread), read at the scrape from what is known of it. Registered meters would
 * have to be added and removed as figures come and go; here a figure that is not known simply has no series.
 *
 * @param name a counter's ends in {@code _total}
 * @param series a channel's values, by their labels beyond {@code stand} and {@code signal}
 */
record ScrapedMetric<T>(String name, String help, Function<T, Map<Labels, Number>> series) {
    private static final String COUNTER = "_total";

    /** At most one series for each channel. */
    static <T> ScrapedMetric<T> of(String name, String help, Function<T, @Nullable Number> figure) {
        return new ScrapedMetric<>(name, help, channel -> {
            Number value = figure.apply(channel);
            return value == null ? Map.of() : Map.of(Labels.EMPTY, value);
        });
    }

    /** A series for each channel and each value of one more label. */
    static <T> ScrapedMetric<T> by(
            String label, String name, String help, Function<T, Map<?, ? extends Number>> figures) {
        return new ScrapedMetric<>(name, help, channel -> {
            Map<Labels, Number> series = new HashMap<>();
            figures.apply(channel).forEach((key, value) -> series.put(Labels.of(label, spell(key)), value));
            return series;
        });
    }

    static <T> MetricSnapshots collect(List<ScrapedMetric<T>> metrics, Map<String, T> channels) {
        Map<Labels, T> labelled = new HashMap<>();
        channels.forEach((name, channel) -> labelled.put(labels(name), channel));
        return collectLabelled(metrics, labelled);
    }

    static <T> MetricSnapshots collectLabelled(List<ScrapedMetric<T>> metrics, Map<Labels, T> labelled) {
        return new MetricSnapshots(
                metrics.stream().map(metric -> metric.snapshot(labelled)).toList());
    }

    private MetricSnapshot snapshot(Map<Labels, T> channels) {
        Map<Labels, Double> points = new HashMap<>();
        channels.forEach((labels, channel) ->
                series.apply(channel).forEach((more, value) -> points.put(labels.merge(more), value.doubleValue())));
        points.values().removeIf(value -> !Double.isFinite(value));
        if (name.endsWith(COUNTER)) {
            CounterSnapshot.Builder counter = CounterSnapshot.builder()
                    .name(name.substring(0, name.length() - COUNTER.length()))
                    .help(help);
            points.forEach((labels, value) -> counter.dataPoint(new CounterDataPointSnapshot(value, labels, null, 0)));
            return counter.build();
        }
        GaugeSnapshot.Builder gauge = GaugeSnapshot.builder().name(name).help(help);
        points.forEach((labels, value) -> gauge.dataPoint(new GaugeDataPointSnapshot(value, labels, null)));
        return gauge.build();
    }

    /** Splits at the first slash. A name with no stand is all signal, so that no two names share their labels. */
    private static Labels labels(String channel) {
        int slash = channel.indexOf('/');
        return slash > 0
                ? Labels.of("stand", channel.substring(0, slash), "signal", channel.substring(slash + 1))
                : Labels.of("stand", "", "signal", channel);
    }

    private static String spell(Object key) {
        return key instanceof Enum<?> constant ? constant.name().toLowerCase(Locale.ROOT) : key.toString();
    }
}
