package org.ergoscope.app.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.api.Test;

class BacklogTest {
    private static final long START = 1_000_000;

    private final Backlog backlog = new Backlog();

    @Test
    void timeCountsAsSilenceOnABusyPartitionThatIsKeptUpWith() {
        for (int second = 0; second <= 30; second++) {
            probe(second, 100L * second + 10, 100L * second);
        }
        assertThat(backlog.quietSince(0, START)).isEqualTo(Duration.ofSeconds(29));
    }

    @Test
    void timeSpentBehindIsNoSilence() {
        for (int second = 0; second <= 30; second++) {
            probe(second, 5000, 100L * second);
        }
        assertThat(backlog.quietSince(0, START)).isZero();
    }

    @Test
    void anOutageStartsTheCountAfresh() {
        probe(0, 7, 7);
        probe(60, 7, 7);
        probe(62, 7, 7);

        assertThat(backlog.quietSince(0, START)).isEqualTo(Duration.ofSeconds(2));
    }

    @Test
    void lagIsTheAgeOfTheOldestRecordThatWaits() {
        for (int second = 0; second <= 30; second++) {
            probe(second, 100L * second, 50L * second);
        }
        assertThat(backlog.behind(0)).isEqualTo(Duration.ofSeconds(14));
        assertThat(backlog.stalled()).isZero();
    }

    @Test
    void onlyRecordsThatWaitWithNoCommitAreAStall() {
        for (int second = 0; second <= 30; second++) {
            probe(second, second <= 10 ? 7 : 8, 7);
        }
        assertThat(backlog.stalled()).isEqualTo(Duration.ofSeconds(20));
    }

    private void probe(int second, long end, long committed) {
        backlog.probed(0, 0, end, committed, START + 1000L * second);
    }
}
