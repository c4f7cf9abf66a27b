package org.ergoscope.app.recording;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Named.named;

import java.io.IOException;
import java.nio.ByteOrder;
import java.util.stream.Stream;
import org.ergoscope.app.Damage;
import org.ergoscope.app.recording.table.ReadOptions;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class DamagedFilesTest extends Reading {
    static Stream<Named<byte[]>> files() {
        String plain = "Sample rate: 10 Hz\ntime,a,b\nms,V,A\n" + rows(12, i -> 100 * i + "," + wave(i) + ",2e-3");
        return Stream.of(
                named("CSV", plain.getBytes(UTF_8)),
                named("UTF-16", plain.getBytes(UTF_16LE)),
                named("gzip", SavedAgainTest.gzip(plain.getBytes(UTF_8))),
                named(
                        "an index",
                        ("X,CH1,Start,Increment\nSequence,Volt,-1e-4,4e-6\n" + rows(8, i -> i + "," + wave(i)))
                                .getBytes(UTF_8)),
                named(
                        "metadata beside",
                        ("Source,CH1"
                                        + rows(8, i -> ",,," + i / 8.0 + "," + wave(i))
                                                .substring(1))
                                .getBytes(UTF_8)),
                named(
                        "dates",
                        rows(8, i -> "13.03.2026 12:00:0" + i + ",5 " + i % 3 + ",25")
                                .getBytes(UTF_8)),
                named(
                        "absolute times",
                        rows(8, i -> "3.65631159" + i + "E+9\t" + wave(i)).getBytes(UTF_8)),
                named("decimal commas", rows(8, i -> "0,0" + i).getBytes(UTF_8)),
                named("LVM", LvmTest.segments(true).getBytes(UTF_8)),
                named("JSON", ArrayFormatsTest.JSON.getBytes(UTF_8)),
                named("TDMS", TdmsTest.segments(ByteOrder.BIG_ENDIAN)),
                named("TDMS bursts", TdmsClocksTest.blocks(0, 0.02, 7)),
                named("MAT 4", fixture("version4.mat")),
                named("NPZ", fixture("compressed.npz")),
                named("NPY records", fixture("records.npy")),
                named("appended NPY", fixture("appended.npy")),
                named(
                        "long form",
                        ("t,channel,value\n" + rows(12, i -> i / 2 + "," + "IU".charAt(i % 2) + "," + wave(i) + " A"))
                                .getBytes(UTF_8)),
                named(
                        "signals in rows",
                        rows(2, row -> "s" + row + rows(20, i -> "," + wave(i)).replace("\n", ""))
                                .getBytes(UTF_8)),
                named(
                        "named dates",
                        ("time,ms,x\n" + rows(8, i -> (8 - i) + " Mar 2026 10:00:00 CET,5," + wave(i)))
                                .getBytes(UTF_8)),
                named(
                        "JSON lines",
                        rows(6, i -> "{\"t\":" + i / 2 + ",\"name\":\"c" + i % 2 + "\",\"v\":[1,2,3,4,5,6,7,8,9]}")
                                .getBytes(UTF_8)),
                named(
                        "JSON rows",
                        "{\"columns\":[\"t\",\"x\"],\"data\":[[0,1],[1,5],[2,3]],\"y\":{\"0\":1,\"1\":4}}"
                                .getBytes(UTF_8)),
                named("DAQmx", TdmsTest.daqmx("Linear")),
                named("WAV", ArrayFormatsTest.wav(1, 16, false, "0040000000e00000")),
                named("extensible WAV", ArrayFormatsTest.wav(3, 32, true, "0000003f00000000")),
                named("NPY", ArrayFormatsTest.npy("'|i1'", "True", "(3, 2)", "05fe03070109")));
    }

    @ParameterizedTest
    @MethodSource("files")
    void aCutOrCorruptedFileEndsInAResultOrAClearError(byte[] intact) throws IOException {
        Damage.check(intact, 200, bytes -> {
            Inventory<Integer> survey = Inventory.of(
                    file(bytes), ReadOptions.DEFAULTS, note -> {}, ReadProgress.hidden(), head -> head.length);
            assertThat(survey.signals()).allMatch(signal -> signal.samples() <= 20L * bytes.length);
        });
    }
}
