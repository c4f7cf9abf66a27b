package org.ergoscope.app.capture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.ergoscope.app.event.AlertKind;
import org.ergoscope.app.event.AlertState;
import org.ergoscope.app.event.Event;
import org.ergoscope.app.event.Summary;
import org.ergoscope.app.input.Block;
import org.ergoscope.app.recording.Recording;
import org.ergoscope.app.recording.table.ReadOptions;
import org.ergoscope.app.settings.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FlightRecorderTest {
    private static final double RATE = 1e6;
    private static final long START = 1_700_000_000_000_000_000L;

    private final List<CapturePart> parts = new ArrayList<>();
    private FlightRecorder recorder = new FlightRecorder(CaptureSettings.of(Settings.DEFAULTS));
    private long samples;
    private int channels = 1;

    @ParameterizedTest
    @ValueSource(ints = {7, 1000, 65_537, 900_000})
    void aCaptureIsTheSamplesSentFrom500CyclesBeforeTheOnsetTo200AfterTheDecisionHoweverTheyAreCut(int size)
            throws IOException {
        Event alert = alert(350_000, 400_000);
        feed(0, 900_000, size, alert);

        assertThat(capture(alert).runs()).singleElement().satisfies(run -> assertSent(run, 325_000, 410_000));
        assertThat(parts).allMatch(part -> part.encode().length < 1 << 20);
    }

    @Test
    void allUpToTheDecisionGoesWithTheEventAndTheRestFollowsEvenIfTheFeedStops() throws IOException {
        Event alert = alert(50_000, 52_000);
        feed(0, 53_000, 1000, alert);
        assertSent(capture(alert).runs().get(0), 25_000, 52_000);

        parts.addAll(recorder.idle(List.of(), channels));
        assertThat(capture(alert).runs()).singleElement().satisfies(run -> assertSent(run, 25_000, 53_000));
    }

    @Test
    void repeatedSamplesAreKeptOnce() throws IOException {
        Event spark = event(9000, new Event.Transient(8000, 1e-5, 40, 1, null, "A", "A spark."));
        feed(0, 8500, 500);
        parts.addAll(recorder.accept(block(8000, 8500), samples, samples, List.of(), 1));
        parts.addAll(recorder.accept(block(8200, 20_000), samples, 20_000, List.of(spark), 1));

        assertThat(parts).allMatch(CapturePart::ofTransient);
        assertThat(capture(spark).runs()).singleElement().satisfies(run -> assertSent(run, 8000 - 4096, 9000 + 4096));
    }

    @Test
    void manyChannelsShareTheMemoryAndAnOnsetThatIsGoneIsStoodInForByTheRegimesStart() throws IOException {
        feed(0, 300_000, 1000);
        channels = 1000;
        Event alert = alert(100_000, 400_000);
        feed(300_000, 500_000, 1000, alert);

        List<SampleRun> runs = capture(alert).runs();
        assertThat(runs).hasSize(2);
        assertSent(runs.get(0), 0, 4096);
        assertSent(runs.get(1), 400_000 - 16_380, 400_000 + 4095);
    }

    @Test
    void aSilentChannelGivesUpMemoryToNewOnesButNothingThatACaptureWaitsFor() throws IOException {
        Event alert = alert(200_000, 280_000);
        feed(0, 289_000, 1000, alert);
        parts.addAll(recorder.idle(List.of(), 4000));
        assertThat(capture(alert).runs()).singleElement().satisfies(run -> assertSent(run, 175_000, 289_000));

        parts.clear();
        Event later = alert(270_000, 289_000);
        parts.addAll(recorder.idle(List.of(later), 4000));
        assertThat(capture(later).runs()).last().satisfies(run -> assertSent(run, 289_000 - 4092, 289_000));
    }

    @Test
    void aClearingHasNoCaptureAndNothingHasWhenTheRecorderIsOff() {
        feed(0, 9000, 1000, event(5000, Event.Alert.plain(AlertKind.DRIFT, AlertState.CLEARED, "Back.", null)));
        recorder = new FlightRecorder(CaptureSettings.of(Settings.DEFAULTS.with("capture.samples", "0")));
        feed(9000, 20_000, 1000, alert(12_000, 13_000));

        assertThat(parts).isEmpty();
    }

    @Test
    void theCsvOfBurstsIsReadBackWithItsValuesRateUnitAndGaps(@TempDir Path folder) throws IOException {
        Event alert = alert(35_000, 39_000);
        for (int burst = 0; burst < 5; burst++) {
            double[][] values = block(samples, samples + 10_000).values();
            Block block = new Block(
                    START + burst * 1_000_000_000L, RATE, Block.NO_INDEX, List.of("=I, \"d\""), values, "A", null);
            parts.addAll(recorder.accept(block, samples, samples + 10_000, burst == 3 ? List.of(alert) : List.of(), 1));
            samples += 10_000;
        }
        String csv = capture(alert).csv();
        Path file = Files.writeString(folder.resolve("capture.csv"), csv);

        assertThat(csv)
                .startsWith("time [s],\"'=I, \"\"d\"\" [A]\"\n-2.005," + value(10_000) + "\n")
                .contains("\n0," + value(35_000) + "\n");
        try (Recording recording = Recording.open(file, ReadOptions.DEFAULTS, note -> {})) {
            int sample = 10_000;
            for (Block block = recording.next(4096); block != null; block = recording.next(4096)) {
                long sent = sample / 10_000 * 1_000_000_000L + sample % 10_000 * 1000L;
                assertThat(block.time()).isCloseTo(sent - 3_005_000_000L, within(10L));
                assertThat(block.values()[0])
                        .isEqualTo(block(sample, sample + block.length()).values()[0]);
                assertThat(block.rate()).isCloseTo(RATE, within(1e-3));
                assertThat(block.unit()).isEqualTo("A");
                sample += block.length();
            }
            assertThat(sample).isEqualTo(49_000);
        }
    }

    @Test
    void aSlowSensorsSamplesKeepTheirOwnTimes() throws IOException {
        Event alert = alert(2, 3);
        for (int i = 0; i < 4; i++) {
            Block block =
                    Block.of(START + 500_000_000L * i * i, Block.UNKNOWN_RATE, Block.NO_INDEX, i == 1 ? Double.NaN : i);
            parts.addAll(recorder.accept(block, i, i + 1, i == 2 ? List.of(alert) : List.of(), 1));
        }
        parts.addAll(recorder.idle(List.of(), channels));

        assertThat(capture(alert).csv()).isEqualTo("time [s],value\n-2,0.0\n-1.5,NaN\n0,2.0\n2.5,3.0\n");
    }

    @Test
    void version1OpensAndALaterVersionIsRefused() throws IOException {
        byte[] record;
        try (InputStream in = getClass().getResourceAsStream("capture-v1.bin")) {
            record = in.readAllBytes();
        }
        EventCapture capture = new EventCapture(List.of(CapturePart.decode(record)));

        assertThat(capture.channel()).isEqualTo("vf6/id");
        assertThat(capture.csv()).isEqualTo("time [s],I [A],J [A]\n-0.001,1.5,3.0\n0,2.5,NaN\n0.999,0.1,0.2\n");
        record[0] = 2;
        assertThatThrownBy(() -> CapturePart.decode(record)).hasMessageContaining("version");
    }

    private void feed(long from, long to, int size, Event... events) {
        for (long at = from; at < to; at += size) {
            long end = Math.min(to, at + size);
            List<Event> decided = Stream.of(events)
                    .filter(event -> event.sample() > samples && event.sample() <= end)
                    .toList();
            parts.addAll(recorder.accept(block(at, end), samples, end, decided, channels));
            samples = end;
        }
    }

    private EventCapture capture(Event event) throws IOException {
        List<CapturePart> stored = new ArrayList<>();
        for (CapturePart part : parts) {
            assertThat(part.id()).isEqualTo(event.id());
            stored.add(CapturePart.decode(part.encode()));
        }
        return new EventCapture(stored);
    }

    private static void assertSent(SampleRun run, long from, long to) {
        assertThat(List.of(run.sample(), run.end(), run.time())).containsExactly(from, to, START + 1000 * from);
        assertThat(run.values()[0]).isEqualTo(block(from, to).values()[0]);
    }

    private static Block block(long from, long to) {
        return Block.of(
                START + 1000 * from,
                RATE,
                from,
                LongStream.range(from, to)
                        .mapToDouble(FlightRecorderTest::value)
                        .toArray());
    }

    /** No two are alike, and none fits a float. */
    private static double value(long sample) {
        return 4 + Math.sin((double) sample);
    }

    /** Of a signal with 50 samples to a cycle. */
    private static Event alert(long onset, long decision) {
        Summary before = Summary.of(4, 1, 3, 20_000);
        return event(
                decision,
                new Event.AlertUpdate(
                        AlertKind.REGIME_CHANGE, "Worse.", null, null, null, before, before, "A", onset, null));
    }

    private static Event event(long sample, Event.Body body) {
        return new Event("vf6/id", Instant.EPOCH, sample, body);
    }
}
