package org.ergoscope.app.metrics;

import io.micrometer.core.instrument.Clock;
import io.prometheus.metrics.model.registry.MultiCollector;
import io.prometheus.metrics.model.snapshots.MetricSnapshots;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.ergoscope.app.event.Event;
import org.jspecify.annotations.Nullable;

/** The series of the latest model of each channel that this instance fits, which it need not also watch. */
final class ModelMetrics implements MultiCollector {
    private final Map<String, Latest> channels = new ConcurrentHashMap<>();
    private final Clock clock;
    private final List<ScrapedMetric<Latest>> metrics;

    private record Latest(
            long nanos,
            boolean valid,
            double frequency,
            Map<String, Double> quality,
            @Nullable Double distance) {}

    ModelMetrics(Clock clock) {
        this.clock = clock;
        metrics = List.of(
                ScrapedMetric.of(
                        "ergoscope_model_age_seconds",
                        "Time since the latest model was fitted, valid or not.",
                        m -> (clock.monotonicTime() - m.nanos()) / 1e9),
                ScrapedMetric.of(
                        "ergoscope_model_valid",
                        "1 when the model's simulation matches the data.",
                        m -> m.valid() ? 1 : 0),
                ScrapedMetric.of(
                        "ergoscope_model_frequency_hertz", "The model's frequency, or 0 for none.", Latest::frequency),
                quality(
                        "ergoscope_model_quality_ratio",
                        "The overlap of the model's occupation measure with the data's, from 0 to 1.",
                        "score"),
                quality(
                        "ergoscope_model_frequency_error_ratio",
                        "The model's relative error in frequency.",
                        "frequency_error"),
                quality("ergoscope_model_rms_error_ratio", "The model's relative error in RMS.", "rms_error"),
                ScrapedMetric.of(
                        "ergoscope_model_baseline_distance_ratio",
                        "The relative distance of the model's velocity field from the baseline's.",
                        Latest::distance));
    }

    void model(String channel, Event.Model model) {
        channels.put(
                channel,
                new Latest(
                        clock.monotonicTime(),
                        model.valid(),
                        model.frequency(),
                        model.quality(),
                        model.baselineDistance()));
    }

    void forget(String channel) {
        channels.remove(channel);
    }

    @Override
    public MetricSnapshots collect() {
        return ScrapedMetric.collect(metrics, channels);
    }

    private static ScrapedMetric<Latest> quality(String name, String help, String field) {
        return ScrapedMetric.of(name, help, model -> model.quality().get(field));
    }
}
