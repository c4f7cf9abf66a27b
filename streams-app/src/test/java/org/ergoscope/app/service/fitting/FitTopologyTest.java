package org.ergoscope.app.service.fitting;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import org.awaitility.Awaitility;
import org.ergoscope.app.event.Event;
import org.ergoscope.app.event.FitRequest;
import org.ergoscope.app.event.FitRequest.Cause;
import org.ergoscope.app.metrics.ServiceMetrics;
import org.ergoscope.app.service.cluster.Topic;
import org.ergoscope.app.service.fitting.FitTopology.Fitted;
import org.ergoscope.app.service.topology.Driver;
import org.ergoscope.app.service.topology.FitRequests;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The order of fits, with a fitter that only counts a channel's fits and can be held up. */
class FitTopologyTest {
    private static final long FAILING = 13;

    private final ServiceMetrics metrics = new ServiceMetrics();
    private final FitWorkers workers = new FitWorkers(1);
    private final CompletableFuture<Void> released = new CompletableFuture<>();
    private Driver driver;

    @BeforeEach
    void start(@TempDir Path folder) {
        driver = new Driver(new FitTopology(Driver.LAYOUT, this::count, workers, metrics).build(), folder);
    }

    @AfterEach
    void stop() {
        driver.close();
        workers.close();
        metrics.close();
    }

    @Test
    void aBacklogIsShedToTheNewestButKeepsBaselinesAndStarvesNoChannel() {
        send("a/busy", 1, Cause.PERIODIC);
        driver.tick();
        send("a/busy", 2, Cause.BASELINE);
        for (int sample = 3; sample <= 9; sample++) {
            send("a/busy", sample, Cause.PERIODIC);
        }
        send("a/modest", 1, Cause.PERIODIC);
        released.complete(null);

        assertThat(driver.awaitModels(4))
                .map(model -> model.get("channel").asText() + " at " + model.get("sample") + ": "
                        + model.get("message").asText())
                .containsExactly(
                        "a/busy at 1: fit 1", "a/modest at 1: fit 1", "a/busy at 2: fit 2", "a/busy at 9: fit 3");
        assertThat(metrics.scrape()).contains("ergoscope_fits_shed_total 6");
    }

    @Test
    void aFitThatFailsSaysSoAndTheNextGoesOn() {
        released.complete(null);
        send("a/b", FAILING, Cause.BASELINE);
        send("a/b", 14, Cause.PERIODIC);

        List<JsonNode> models = driver.awaitModels(2);

        assertThat(models).map(model -> model.get("valid").asBoolean()).containsExactly(false, true);
        assertThat(models.get(0).get("reason").asText()).contains("unlucky");
        assertThat(metrics.scrape()).contains("ergoscope_fit_failures_total 1");
    }

    @Test
    void forgettingAChannelStopsItsFitAndFreesTheWorker() {
        send("a/b", 1, Cause.BASELINE);
        driver.tick();
        assertThat(workers.running()).isOne();

        driver.send(Topic.FIT_REQUESTS, "a/b", null);

        Awaitility.await().until(() -> workers.running() == 0);
        driver.tick();
        assertThat(driver.records(Topic.MODELS)).isEmpty();
        assertThat(metrics.scrape()).contains("ergoscope_fit_failures_total 0");
    }

    @Test
    void aRequestOfANewerVersionIsRejectedWhole() {
        byte[] newer = FitRequests.encode(request("a/b", 1, Cause.CHANGE));
        newer[0] = 99;

        driver.send(Topic.FIT_REQUESTS, "a/b", newer);

        var rejected = driver.records(Topic.REJECTED).get(0);
        assertThat(rejected.value()).isEqualTo(newer);
        assertThat(Driver.header(rejected, "reason")).contains("format version 99");
    }

    private void send(String channel, long sample, Cause cause) {
        driver.send(Topic.FIT_REQUESTS, channel, FitRequests.encode(request(channel, sample, cause)));
    }

    private static FitRequest request(String channel, long sample, Cause cause) {
        double[][] values = {{1.5, Double.NaN}, {0.1, 1e300}};
        Instant time = Instant.ofEpochSecond(2, 3);
        return new FitRequest(channel, time, sample, cause, "baseline", 1e6, 1e-5, 3, List.of("x", "y"), "A", values);
    }

    private Fitted count(FitRequest request, byte[] memory) {
        try {
            released.get();
        } catch (InterruptedException | ExecutionException e) {
            throw new CancellationException();
        }
        if (request.sample() == FAILING) {
            throw new IllegalStateException("unlucky");
        }
        int fits = memory == null ? 1 : memory[0] + 1;
        Event.Model model =
                new Event.Model(true, 0, null, List.of(), Map.of(), null, request.cause(), null, "fit " + fits, null);
        return new Fitted(
                new Event(request.channel(), request.time(), request.sample(), model), new byte[] {(byte) fits});
    }
}
