package org.ergoscope.app.recording;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.ergoscope.app.recording.TdmsWriter.ALL;
import static org.ergoscope.app.recording.TdmsWriter.DOUBLE;
import static org.ergoscope.app.recording.TdmsWriter.STRING;
import static org.ergoscope.app.recording.TdmsWriter.TIMESTAMP;
import static org.ergoscope.app.recording.TdmsWriter.channel;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class TdmsClocksTest extends Reading {
    /** Blocks of 20 samples at 1 kHz, which start at these seconds. */
    static byte[] blocks(double... starts) {
        TdmsWriter file = new TdmsWriter(LITTLE_ENDIAN);
        for (double start : starts) {
            file.segment(
                    ALL,
                    List.of(channel(
                            "I", DOUBLE, 20, "wf_increment", DOUBLE, 1e-3, "wf_start_time", TIMESTAMP, stamp(start))),
                    values(20, Reading::current));
        }
        return file.bytes();
    }

    @Test
    void aSegmentThatStartsLateFollowsAGap() throws IOException {
        Series series = series(file(blocks(0, 0.02, 10)));
        assertThat(series.length()).isEqualTo(61);
        assertThat(series.times()[39]).isEqualTo(0.039);
        assertThat(series.times()[41]).isEqualTo(10);
    }

    @Test
    void startsThatJitterOrAreOnlyRepeatedMakeNoGap() throws IOException {
        assertReads(file(blocks(0, 0.023, 0.039, 0.062, 0.08)), "g/I 100 at 1000, mean 1.5", null);
        assertReads(file(blocks(5, 5, 5)), "g/I 60 at 1000, mean 1.5", null);
    }

    @Test
    void aRunThatWasAppendedAfterACrashIsFound() throws IOException {
        byte[] bytes = blocks(0, 7);
        Arrays.fill(bytes, 12, 20, (byte) 0xff);
        assertReads(file(bytes), "g/I 40 at 1000, mean 1.5, 1 gaps", "cut short");
    }

    @Test
    void theIncrementIsInItsOwnUnitAndOneAloneIsNoRate() throws IOException {
        assertReads(waveform("wf_increment", DOUBLE, 1.0), "g/I 20 at no rate, mean 1.5", "No sample rate");
        assertReads(
                waveform("wf_increment", DOUBLE, 1.0, "wf_xunit_string", STRING, "ms"),
                "g/I 20 at 1000, mean 1.5",
                null);
        assertReads(
                waveform("wf_increment", DOUBLE, 5.0, "wf_xname", STRING, "Frequency"),
                "g/I 20 at 0.2, mean 1.5",
                "X axis is 'Frequency'");
    }

    @Test
    void eachChannelTakesTheTimesBeforeIt() throws IOException {
        List<?> channels = Stream.of("Time", "I", "Time 1", "U")
                .map(name -> channel(name, DOUBLE, 20))
                .toList();
        List<Double> signal = values(20, Reading::current);
        byte[] bytes = new TdmsWriter(LITTLE_ENDIAN)
                .segment(ALL, channels, values(20, i -> i / 1e3), signal, values(20, i -> i / 1e2), signal)
                .bytes();
        assertReads(file(bytes), "g/I 20 at 1000, mean 1.5; g/U 20 at 100, mean 1.5", null);
    }

    @Test
    void aRampInAGroupWithoutTimesIsASignal() throws IOException {
        byte[] bytes = new TdmsWriter(LITTLE_ENDIAN)
                .segment(
                        ALL,
                        List.of(channel("I", DOUBLE, 21), channel("U", DOUBLE, 21)),
                        values(21, i -> i),
                        values(21, i -> 3))
                .bytes();
        assertReads(file(bytes), "g/I 21 at no rate, mean 10; g/U 21 at no rate, mean 3", "No sample rate");
    }

    @Test
    void oneTimeForEachBlockGivesTheRate() throws IOException {
        byte[] bytes = new TdmsWriter(LITTLE_ENDIAN)
                .segment(
                        ALL,
                        List.of(channel("Time", TIMESTAMP, 3), channel("I", DOUBLE, 60)),
                        List.of(stamp(0), stamp(0.02), stamp(0.04)),
                        values(60, Reading::current))
                .bytes();
        assertReads(file(bytes), "g/I 60 at 1000, mean 1.5", "every 20 samples");
    }

    @Test
    void aChangeOfRateCostsOnlyItsChannel() throws IOException {
        TdmsWriter writer = new TdmsWriter(LITTLE_ENDIAN);
        for (double increment : new double[] {1e-3, 1e-2}) {
            List<?> channels = List.of(
                    channel("I", DOUBLE, 20, "wf_increment", DOUBLE, increment),
                    channel("U", DOUBLE, 20, "wf_increment", DOUBLE, 1e-3));
            writer.segment(ALL, channels, values(40, Reading::current));
        }
        Path file = file(writer.bytes());
        assertReads(file, "g/U 40 at 1000, mean 1.5", "'g/I' is not listed");
        assertThat(refusal(file, "--column", "I")).contains("changes at sample 20", "--ignore-times");
        assertThat(describe(file, "--column", "I", "--ignore-times", "--rate", "50"))
                .startsWith("g/I 40 at 50,");
    }

    private Path waveform(Object... properties) throws IOException {
        return file(new TdmsWriter(LITTLE_ENDIAN)
                .segment(ALL, List.of(channel("I", DOUBLE, 20, properties)), values(20, Reading::current))
                .bytes());
    }

    /** So many seconds after a moment in 2026, as a little-endian timestamp. */
    private static List<Long> stamp(double seconds) {
        return List.of((long) (seconds % 1 * 0x1p63) << 1, 3_855_000_000L + (long) seconds);
    }

    static List<Double> values(int count, IntToDoubleFunction value) {
        return IntStream.range(0, count).mapToDouble(value).boxed().toList();
    }
}
