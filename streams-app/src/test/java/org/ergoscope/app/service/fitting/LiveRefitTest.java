package org.ergoscope.app.service.fitting;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import org.ergoscope.app.metrics.ServiceMetrics;
import org.ergoscope.app.model.FitSettings;
import org.ergoscope.app.service.Signals;
import org.ergoscope.app.service.cluster.Topic;
import org.ergoscope.app.service.monitoring.FakeCluster;
import org.ergoscope.app.service.topology.Driver;
import org.ergoscope.app.settings.Settings;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Samples through both topologies to a model, with the real fitter. */
class LiveRefitTest {
    @ParameterizedTest
    @CsvSource({"kl, 3", "markov, 4", "j2, 3"})
    void eachKindOfObjectiveGivesAValidModelOfTheThruster(String objective, String dimension, @TempDir Path folder) {
        Settings settings = Settings.DEFAULTS.with("fit.objective", objective).with("monitor.dimension", dimension);
        try (ServiceMetrics metrics = new ServiceMetrics();
                FitWorkers workers = new FitWorkers(1);
                Driver monitor =
                        new Driver(new FakeCluster().topology(settings, 1, metrics), folder.resolve("monitor"));
                Driver fitter = new Driver(
                        new FitTopology(Driver.LAYOUT, FitSettings.of(settings), workers, metrics).build(),
                        folder.resolve("fit"))) {
            monitor.send("a/b", Signals.before());
            monitor.records(Topic.FIT_REQUESTS)
                    .forEach(
                            record -> fitter.send(Topic.FIT_REQUESTS, new String(record.key(), UTF_8), record.value()));

            JsonNode model = fitter.awaitModels(1).get(0);

            assertThat(model.get("valid").asBoolean())
                    .as(model.get("message").asText())
                    .isTrue();
            assertThat(model.get("frequency").asDouble()).isCloseTo(19_600, withinPercentage(3));
        }
    }
}
