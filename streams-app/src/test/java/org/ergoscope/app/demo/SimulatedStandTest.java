package org.ergoscope.app.demo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.ergoscope.app.event.Event;
import org.ergoscope.app.input.Block;
import org.ergoscope.app.model.Tone;
import org.ergoscope.app.monitor.ChannelMonitor;
import org.ergoscope.app.monitor.tuning.MonitorSettings;
import org.ergoscope.app.settings.Settings;
import org.junit.jupiter.api.Test;

class SimulatedStandTest {
    @Test
    void theMonitorSeesEachChangeOfTheStoryAndNothingElse() {
        MonitorSettings settings = MonitorSettings.of(Settings.DEFAULTS);
        Map<String, ChannelMonitor> monitors = new HashMap<>();
        List<Event> alerts = new ArrayList<>();
        List<String> narration = new ArrayList<>();
        new SimulatedStand(0, Instant.EPOCH)
                .advanceTo(
                        Duration.ofSeconds(115),
                        (channel, block) -> monitors.computeIfAbsent(
                                        channel, name -> ChannelMonitor.open(name, settings, Map.of()))
                                .accept(block, event -> {
                                    if (event.body() instanceof Event.Alert) {
                                        alerts.add(event);
                                    }
                                }),
                        narration::add);

        assertThat(alerts)
                .extracting(alert -> alert.channel() + " " + alert.body().subject())
                .containsExactly(
                        SimulatedStand.ONSET + " REGIME_CHANGE RAISED",
                        SimulatedStand.SHIFT + " REGIME_CHANGE RAISED",
                        SimulatedStand.ONSET + " REGIME_CHANGE CLEARED",
                        SimulatedStand.SHIFT + " REGIME_CHANGE CLEARED",
                        SimulatedStand.ONSET + " REGIME_CHANGE RAISED");
        assertThat(alerts.get(0).time().getEpochSecond()).isBetween(20L, 21L);
        assertThat(narration).hasSize(1 + alerts.size()).first().asString().contains("phenomenological");
    }

    @Test
    void theShiftLeavesMeanAndRmsAsTheyWere() {
        DoubleStream.Builder current = DoubleStream.builder();
        new SimulatedStand(0, Instant.EPOCH)
                .advanceTo(
                        Duration.ofSeconds(69),
                        (channel, block) -> {
                            if (channel.equals(SimulatedStand.SHIFT)) {
                                Arrays.stream(block.values()[0]).forEach(current);
                            }
                        },
                        words -> {});
        double[] all = current.build().toArray();
        Tone before = Tone.of(Arrays.copyOfRange(all, 0, all.length / 2), 1e6);
        Tone after = Tone.of(Arrays.copyOfRange(all, all.length / 2, all.length), 1e6);
        assertThat(after.mean()).isCloseTo(before.mean(), withinPercentage(0.5));
        assertThat(after.rms()).isCloseTo(before.rms(), withinPercentage(2));
        assertThat(after.frequency()).isCloseTo(1.08 * before.frequency(), withinPercentage(0.5));
    }

    @Test
    void howOftenItIsAskedDoesNotChangeItsBlocks() {
        assertThat(blocks(300, 900, 900, 2500, 3000))
                .hasSize(12)
                .usingRecursiveComparison()
                .isEqualTo(blocks(3000));
    }

    private static List<Block> blocks(int... millis) {
        SimulatedStand stand = new SimulatedStand(5, Instant.EPOCH);
        List<Block> blocks = new ArrayList<>();
        for (int elapsed : millis) {
            stand.advanceTo(Duration.ofMillis(elapsed), (channel, block) -> blocks.add(block), words -> {});
        }
        return blocks;
    }
}
