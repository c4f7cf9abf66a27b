package org.ergoscope.app.monitor.stability;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.ergoscope.app.Recordings;
import org.ergoscope.app.event.AlertKind;
import org.ergoscope.app.event.Event;
import org.ergoscope.app.event.ModeReport;
import org.ergoscope.app.monitor.ChannelMonitor;
import org.ergoscope.app.monitor.tuning.MonitorSettings;
import org.ergoscope.app.recording.Recording;
import org.ergoscope.app.recording.Series;
import org.ergoscope.app.recording.table.ReadOptions;
import org.ergoscope.app.settings.Settings;
import org.ergoscope.numerics.embedding.Cycle;
import org.ergoscope.numerics.modes.Mode;
import org.ergoscope.numerics.modes.Modes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MeasuredModesTest {
    private static final int SLICE = 50;

    private static Series read(String name) throws IOException {
        try (Recording recording = Recording.open(Recordings.path(name), ReadOptions.DEFAULTS, note -> {})) {
            return recording.read(Integer.MAX_VALUE);
        }
    }

    /** The modes after each slice. No warning may come. */
    private static List<List<ModeReport>> track(Series series, int baseline) {
        double[] samples = series.values()[0];
        double[] start = Arrays.copyOf(samples, baseline);
        StabilityTracker tracker =
                new StabilityTracker(series.rate(), Cycle.of(start).period(), start);
        List<List<ModeReport>> modes = new ArrayList<>();
        for (int end = baseline + SLICE; end <= samples.length; end += SLICE) {
            tracker.add(samples, end - SLICE, end);
            assertThat(tracker.judge(end, end / series.rate())).isNull();
            modes.add(tracker.modes());
        }
        return modes;
    }

    /** A Lorentzian fitted to each run's peak gives 156.4, 158.2, 161.0 and 166.2 Hz, and -21, -6.3, -5.7 and -1.5/s. */
    @ParameterizedTest
    @CsvSource({"1, 156.4, -40, -10", "4, 158.2, -12, -3", "7, 161.0, -12, -3", "10, 166.2, -4, 0"})
    void theRijkeTubesWeakModeIsFoundWhateverTheBaseline(int run, double hertz, double low, double high)
            throws IOException {
        Series series = read("rijke-tube/steady/" + run + ".txt");
        List<List<ModeReport>> answers = new ArrayList<>();
        answers.add(Modes.of(series.rate(), series.values()[0]).stream()
                .map(ModeReport::of)
                .toList());
        for (int baseline : new int[] {1500, 4000, 10_000, 15_000, 20_000}) {
            List<List<ModeReport>> modes = track(series, baseline);
            answers.add(modes.get(modes.size() - 1));
        }
        assertThat(answers)
                .allSatisfy(modes -> assertThat(modes)
                        .filteredOn(mode -> Math.abs(mode.frequency() - hertz) < 4)
                        .singleElement()
                        .satisfies(mode -> assertThat(mode.growthRate()).isBetween(low, high)));
    }

    /** Knocks begin near burst 130, and put sharp peaks on the bearing's broad resonance. */
    @Test
    void sharpPeaksOnABearingsResonanceAreNoLossOfDamping() throws IOException {
        Settings settings =
                Settings.of(Map.of(MonitorSettings.REFIT.key(), "false", MonitorSettings.BASELINE.key(), "153600"));
        ChannelMonitor monitor = ChannelMonitor.open("rig/bearing", MonitorSettings.of(settings), Map.of());
        List<Event> events = new ArrayList<>();
        try (Recording recording =
                Recording.open(Recordings.path("bearings/1_2.csv.gz"), ReadOptions.DEFAULTS, note -> {})) {
            while (monitor.samples() < 200 * 2560) {
                monitor.accept(recording.next(), events::add);
            }
        }
        assertThat(events)
                .isNotEmpty()
                .noneMatch(event -> event.body() instanceof Event.Alert alert && alert.kind() == AlertKind.INSTABILITY);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "mains/001.wav",
                "mains/018.wav",
                "mains/086.wav",
                "chaos/santafe_laser.npy",
                "chaos/electrochemical-12.csv",
                "chaos/electrochemical-13.csv"
            })
    void mainsAndChaosNeverHaveAGrowthRate(String name) throws IOException {
        Series series = read(name);

        assertThat(Modes.of(series.rate(), series.values()[0])).isNotEmpty().noneMatch(Mode::measured);
        assertThat(track(series, 3200).stream().flatMap(List::stream).distinct())
                .allMatch(mode -> mode.growthRate() == null);
    }
}
