package org.ergoscope.app.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.ergoscope.app.service.cluster.Topic;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EarlyCommitTest {
    @Test
    void alertsAndCommandsDoNotWaitForTheRegularCommit(@TempDir Path folder) throws IOException {
        Map<String, String> rareCommits = Map.of(
                "kafka.commit.interval.ms", "600000",
                "kafka.producer.transaction.timeout.ms", "800000",
                "topics.partitions", "1",
                "monitor.baseline", "15000",
                "refit.enabled", "false");
        try (Stand stand = new Stand(folder, rareCommits)) {
            stand.send("rig/current", 0, Signals.before());
            stand.send("rig/current", 0, Signals.after());
            assertThat(stand.await(Topic.ALERTS, "rig/current", 1)
                            .get(0)
                            .get("kind")
                            .asText())
                    .isEqualTo("regime_change");

            stand.ok("baseline", "accept", "rig/current", "--name", "deep");
            assertThat(stand.await(Topic.ALERTS, "rig/current", 2)
                            .get(1)
                            .get("state")
                            .asText())
                    .isEqualTo("cleared");
        }
    }
}
