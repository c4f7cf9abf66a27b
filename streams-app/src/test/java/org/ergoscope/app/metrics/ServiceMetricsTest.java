package org.ergoscope.app.metrics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ergoscope.app.metrics.Published.alert;
import static org.ergoscope.app.metrics.Published.model;
import static org.ergoscope.app.metrics.Published.status;

import io.micrometer.core.instrument.MockClock;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.kafka.common.metrics.JmxReporter;
import org.apache.kafka.common.metrics.KafkaMetricsContext;
import org.apache.kafka.common.metrics.Measurable;
import org.apache.kafka.common.metrics.MetricConfig;
import org.apache.kafka.common.metrics.Metrics;
import org.apache.kafka.common.utils.Time;
import org.ergoscope.app.Repository;
import org.ergoscope.app.event.AlertKind;
import org.ergoscope.app.event.AlertState;
import org.ergoscope.app.event.ChannelStatus;
import org.ergoscope.app.event.FitRequest.Cause;
import org.ergoscope.app.event.Summary;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class ServiceMetricsTest {
    private static final String CHANNEL = "vf6/id";
    private static final String LABELS = "signal=\"id\",stand=\"vf6\"";

    private final MockClock clock = new MockClock();
    private final ServiceMetrics metrics = new ServiceMetrics(clock);

    @AfterEach
    void close() {
        metrics.close();
    }

    @Test
    void aStatusShowsUnderItsStandAndSignal() {
        metrics.status(status(CHANNEL, 5, 0.5));

        assertThat(series())
                .contains(
                        "ergoscope_samples_total{" + LABELS + "} 5000.0",
                        "ergoscope_lost_samples_total{" + LABELS + "} 9.0",
                        "ergoscope_mode_growth_rate_per_second{" + LABELS + "} -6.0",
                        "ergoscope_mode_time_to_onset_seconds{" + LABELS + "} 12.0",
                        "ergoscope_baseline_drift_ratio{quantity=\"level\"," + LABELS + "} 0.3",
                        "ergoscope_gaps_total{" + LABELS + "} 3.0",
                        "ergoscope_drift_score{" + LABELS + "} 0.5",
                        "ergoscope_drift_statistic_score{" + LABELS + ",statistic=\"transitions\"} 0.25",
                        "ergoscope_channel_state{" + LABELS + ",state=\"watching\"} 1.0",
                        "ergoscope_channel_state{" + LABELS + ",state=\"too_few_samples\"} 0.0",
                        "ergoscope_signal_rms_to_mean_ratio{" + LABELS + "} 0.25");
    }

    @Test
    void everyCounterIsThereAtZeroBeforeItsFirstIncrement() {
        metrics.status(status(CHANNEL, 1, 0));

        assertThat(series())
                .contains(
                        "ergoscope_alerts_raised_total{kind=\"silence\"," + LABELS + "} 0.0",
                        "ergoscope_rejected_records_total{" + LABELS + "} 0.0",
                        "ergoscope_rejected_records_total{signal=\"\",stand=\"\"} 0.0",
                        "ergoscope_fit_failures_total 0.0",
                        "ergoscope_fits_shed_total 0.0",
                        "ergoscope_fit_duration_seconds_count 0");
    }

    @Test
    void anAlertShowsAtOnceAndLeavesItsCountWhenItClears() {
        String labels = "{kind=\"regime_change\"," + LABELS + "}";
        metrics.status(status(CHANNEL, 1, 0));

        metrics.event(alert(CHANNEL, 2, AlertState.RAISED));
        assertThat(series()).contains("ergoscope_alert_active" + labels + " 1.0");

        metrics.event(alert(CHANNEL, 3, AlertState.CLEARED));
        assertThat(series())
                .contains(
                        "ergoscope_alert_active" + labels + " 0.0", "ergoscope_alerts_raised_total" + labels + " 1.0");
    }

    @Test
    void aFigureThatIsNotKnownHasNoSeries() {
        metrics.status(status(CHANNEL, 1, 0));
        metrics.status(status(CHANNEL, 2, 0, Summary.of(0, 1, 3, Double.NaN)));

        assertThat(metrics.scrape())
                .contains("ergoscope_signal_rms{")
                .doesNotContain("to_mean_ratio{", "ergoscope_signal_frequency_hertz{", "ergoscope_model_age_seconds{");
    }

    @Test
    void aModelAgesByTheClock() {
        metrics.event(model(CHANNEL, 1, Cause.PERIODIC));
        clock.add(Duration.ofSeconds(90));

        assertThat(series())
                .contains(
                        "ergoscope_model_age_seconds{" + LABELS + "} 90.0",
                        "ergoscope_model_quality_ratio{" + LABELS + "} 0.9",
                        "ergoscope_model_baseline_distance_ratio{" + LABELS + "} 0.25");
    }

    @Test
    void aChannelsSeriesGoWithTheTaskThatMadeThem() {
        metrics.status(status(CHANNEL, 1, 0));
        metrics.event(model(CHANNEL, 1, Cause.PERIODIC));

        metrics.forget(CHANNEL);
        assertThat(series())
                .filteredOn(line -> line.contains(LABELS))
                .isNotEmpty()
                .allMatch(line -> line.startsWith("ergoscope_model_"));

        metrics.forgetModel(CHANNEL);
        assertThat(metrics.scrape()).doesNotContain(LABELS);
    }

    @Test
    void theKeysOfRejectedRecordsAddNoSeries() {
        metrics.status(status(CHANNEL, 1, 0));
        int before = series().size();

        for (int i = 0; i < 10_000; i++) {
            metrics.rejected("stray/" + i);
        }
        metrics.rejected(null);
        metrics.rejected(CHANNEL);

        assertThat(series())
                .hasSize(before)
                .contains(
                        "ergoscope_rejected_records_total{signal=\"\",stand=\"\"} 10001.0",
                        "ergoscope_rejected_records_total{" + LABELS + "} 1.0");
    }

    @Test
    void aThousandChannelsHaveAFixedNumberOfSeriesEachHoweverLongTheyRun() {
        int shared = series().size();

        for (int second = 1; second <= 3; second++) {
            for (int i = 0; i < 1000; i++) {
                metrics.status(status("stand/" + i, second, second / 2.0));
                metrics.event(alert("stand/" + i, second, AlertState.RAISED));
                metrics.event(model("stand/" + i, second, Cause.PERIODIC));
            }
        }

        int labelled =
                AlertKind.values().length * 2 + ChannelStatus.State.values().length + ChannelStatus.STATISTICS.size();
        assertThat(series()).hasSize(shared + 1000 * (32 + labelled));
    }

    @Test
    void anyNameIsEscapedAndKeepsItsOwnLabels() {
        List.of(Published.AWKWARD, "a", "a/", "/a", "a/b/c", "a\nb/µ")
                .forEach(name -> metrics.status(status(name, 1, 0)));

        assertThat(series())
                .filteredOn(line -> line.startsWith("ergoscope_drift_score"))
                .map(line -> line.substring(line.indexOf('{') + 1, line.lastIndexOf('}')))
                .containsExactlyInAnyOrder(
                        "signal=\"\\\"q\\\\\",stand=\"<img src=x onerror=alert(1)>\"",
                        "signal=\"a\",stand=\"\"",
                        "signal=\"\",stand=\"a\"",
                        "signal=\"/a\",stand=\"\"",
                        "signal=\"b/c\",stand=\"a\"",
                        "signal=\"µ\",stand=\"a\\nb\"");
    }

    @Test
    void aStreamThreadShowsInSecondsWithoutItsProcessIdForAsLongAsItLives() {
        String thread = "test.monitor-fa9f1082-892e-48f0-814e-16c1b53359ee-StreamThread-2";
        String series = "kafka_stream_thread_commit_latency_seconds{client=\"test.monitor\",thread=\"2\"}";
        KafkaMetricsContext context = new KafkaMetricsContext("kafka.streams");
        JmxReporter reporter = new JmxReporter();
        reporter.contextChange(context);

        try (Metrics kafka = new Metrics(new MetricConfig(), List.of(reporter), Time.SYSTEM, context)) {
            kafka.addMetric(
                    kafka.metricName("commit-latency-avg", "stream-thread-metrics", Map.of("thread-id", thread)),
                    (Measurable) (config, now) -> 250);
            assertThat(metrics.scrape()).contains(series + " 0.25\n");
        }

        assertThat(metrics.scrape()).doesNotContain(series);
    }

    @Test
    void theManualListsEveryMetricWithItsTypeAndDescription() throws IOException {
        metrics.status(status(CHANNEL, 1, 0));
        metrics.event(model(CHANNEL, 1, Cause.PERIODIC));
        metrics.lag("monitor", 0);
        metrics.freeDisk(() -> 1);
        metrics.readiness(() -> true);

        List<String> rows = Pattern.compile("# HELP (ergoscope_\\w+) (.*)\n# TYPE \\1 (\\w+)\n.*")
                .matcher(metrics.scrape())
                .results()
                .map(found -> "| `%s` | %s | %s | %s |"
                        .formatted(found.group(1), found.group(3), labelNames(found.group()), found.group(2)))
                .toList();

        assertThat(Files.readAllLines(Repository.path("docs/service/monitoring.md")))
                .filteredOn(line -> line.startsWith("| `ergoscope_"))
                .containsExactlyInAnyOrderElementsOf(rows);
    }

    private static String labelNames(String series) {
        List<String> names = Pattern.compile("[{,](\\w+)=\"")
                .matcher(series)
                .results()
                .map(found -> found.group(1))
                .filter(name -> !name.equals("le"))
                .sorted()
                .toList();
        return String.join(", ", names);
    }

    private List<String> series() {
        return metrics.scrape()
                .lines()
                .filter(line -> line.startsWith("ergoscope_"))
                .toList();
    }
}
