package org.ergoscope.app.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.ergoscope.app.input.InputException;
import org.ergoscope.app.monitor.tuning.MonitorSettings;
import org.ergoscope.app.service.cluster.KafkaSettings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChannelSettingsTest {
    private static final Catalogue CATALOGUE = new Catalogue(MonitorSettings.ALL, new KafkaSettings());

    @TempDir
    Path folder;

    private MonitorSettings load(String yaml) throws IOException {
        return MonitorSettings.of(
                CATALOGUE.load(Files.writeString(folder.resolve("stand.yaml"), yaml), Map.of(), Map.of()));
    }

    @Test
    void theMostSpecificPatternWinsAndANameMayHoldDots() throws IOException {
        MonitorSettings settings = load("""
                drift.level: 12
                channels:
                  "*/pressure":
                    drift: {level: 25, frequency: 3}
                  "vf6.1/pressure":
                    drift.level: 40
                """);

        assertThat(settings.forChannel("vf6.1/pressure").tolerances)
                .extracting("level", "frequency")
                .containsExactly(0.4, 0.03);
        assertThat(settings.forChannel("vf6x1/pressure").tolerances.level()).isEqualTo(0.25);
        assertThat(settings.forChannel("vf6.1/current")).isSameAs(settings);
    }

    @ParameterizedTest
    @CsvSource({
        "drift.levle: 3, Did you mean 'drift.level'",
        "drift.level: lots, must be a number",
        "http.port: 80, channels.PATTERN.KEY"
    })
    void aMistakeIsRefusedWithItsLine(String line, String advice) {
        assertThatThrownBy(() -> load("channels:\n  a/*:\n    " + line))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("line 3", advice);
    }
}
