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
                        Duration.ofSeconds(129),
                        (channel, block) -> monitors.computeIfAbsent(
                                        channel, name -> ChannelMonitor.open(name, settings, Map.of()))
                                .accept(block, event -> {
                                    if (event.body() instanceof Event.Alert
                                            || event.body() instanceof Event.Transient) {
                                        alerts.add(event);
                                    }
                                }),
                        narration::add);

        assertThat(story(alerts, SimulatedStand.SHIFT))
                .containsExactly("REGIME_CHANGE RAISED", "REGIME_CHANGE CLEARED");
        assertThat(story(alerts, SimulatedStand.STEADY)).containsExactly("transient");
        assertThat(story(alerts, SimulatedStand.ONSET))
                .startsWith("INSTABILITY RAISED")
                .containsSubsequence("REGIME_CHANGE RAISED", "REGIME_CHANGE CLEARED")
                .contains("INSTABILITY CLEARED");
        assertThat(alerts.get(0).time().getEpochSecond()).isBetween(20L, 21L);
        assertThat(narration).hasSize(7).first().asString().contains("phenomenological");
    }

    private static List<String> story(List<Event> alerts, String channel) {
        return alerts.stream()
                .filter(event -> event.channel().equals(channel))
                .map(Event::body)
                .map(body -> body instanceof Event.Alert ? body.subject() : body.type())
                .toList();
    }

    @Test
    void theShiftLeavesMeanAndRmsAsTheyWere() {
        DoubleStream.Builder current = DoubleStream.builder();
        new SimulatedStand(0, Instant.EPOCH)
                .advanceTo(
                        Duration.ofSeconds(39),
                        (channel, block) -> {
                            if (channel.equals(SimulatedStand.SHIFT)) {
                                Arrays.stream(block.values()[0]).forEach(current);
                            }
                        },
                        words -> {});
        double[] all = current.build().toArray();
        Tone before = Tone.of(Arrays.copyOfRange(all, 0, all.length / 2), 1e6);
        Tone after = Tone.of(Arrays.copyOfRange(all, all.length / 2, all.length), 1e6);
        assertThat(after.mean()).isCloseTo(before.mean(), withinPercentage(2));
        assertThat(after.rms()).isCloseTo(before.rms(), withinPercentage(3));
        assertThat(after.frequency()).isCloseTo(1.08 * before.frequency(), withinPercentage(2));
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
