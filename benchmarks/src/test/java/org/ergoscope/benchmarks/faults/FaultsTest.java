package org.ergoscope.benchmarks.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.ergoscope.benchmarks.rig.Rig;
import org.junit.jupiter.api.Test;

/** The quick part of {@code benchmarks/run faults}. How long a recovery takes is that command's to judge. */
class FaultsTest {
    @Test
    void aKilledServiceGivesTheSameAlertsAndCounts() throws IOException {
        try (Rig rig = new Rig()) {
            assertThat(Crashes.embeddedKilled(rig, 2).failures()).isEmpty();
        }
    }

    @Test
    void theServiceWorksOverSaslAndTlsAndShowsNoSecret() throws IOException {
        try (Rig rig = new Rig()) {
            assertThat(Secured.run(rig).failures()).isEmpty();
        }
    }
}
