package org.ergoscope.benchmarks.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.ergoscope.benchmarks.rig.Rig;
import org.junit.jupiter.api.Test;

/** The quick part of the faults that could leave a channel unwatched. Their time limits are {@code benchmarks/run}'s to judge. */
class NeverBlindTest {
    @Test
    void faultsOfProducersAndTopicsAreToldOrLeaveTheChannelWatched() throws IOException {
        assumeTrue(
                System.getenv("ERGOSCOPE_REQUIRE_TOOLS") != null || works("prometheus", "--version"),
                "needs Prometheus");
        try (Rig rig = new Rig();
                Stand stand = Stand.embedded(rig)) {
            CompletableFuture<List<Finding>> feeds = CompletableFuture.supplyAsync(() -> FeedFaults.each(stand));
            double unexplained =
                    new Mixtures(rig, stand).longestUnexplained(3, List.of(Mixtures.ServiceFault.NONE), 10);

            assertThat(unexplained).isLessThan(2 * Mixtures.LIMIT_SECONDS);
            assertThat(feeds.join()).isNotEmpty().allMatch(Finding::right);
            assertThat(KafkaFaults.topicsDeleted(stand)).isNotEmpty().allMatch(Finding::right);
        }
    }

    @Test
    void aNoexecDataFolderGivesOneLine() throws IOException {
        assumeTrue(works("unshare", "-rm", "true"), "needs user namespaces");
        try (Rig rig = new Rig()) {
            assertThat(DiskFaults.noexec(rig)).singleElement().matches(Finding::right);
        }
    }

    private static boolean works(String... command) {
        try {
            ProcessBuilder quiet = new ProcessBuilder(command)
                    .redirectErrorStream(true)
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD);
            return quiet.start().onExit().join().exitValue() == 0;
        } catch (IOException absent) {
            return false;
        }
    }
}
