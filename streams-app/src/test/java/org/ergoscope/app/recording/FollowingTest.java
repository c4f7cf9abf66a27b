package org.ergoscope.app.recording;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.file.StandardOpenOption.APPEND;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import org.ergoscope.app.input.Block;
import org.ergoscope.app.recording.table.ReadOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(60)
class FollowingTest extends Reading {
    private static final String START = "t,x\n" + rows(50, i -> i / 100.0 + "," + wave(i));

    @Test
    void aLineIsGivenOnceItIsWholeAndNoSooner() throws IOException {
        Path file = file(START + "0.5,12");
        try (Recording recording = follow(file)) {
            assertThat(recording.next().values()[0]).isEqualTo(waves(50));
            Files.writeString(file, "3.5\n0.51,7\n0.5", APPEND);
            Block block = recording.next();
            assertThat(block.values()[0]).containsExactly(123.5, 7);
            assertThat(block.index()).isEqualTo(50);
        }
    }

    @Test
    void anInterruptEndsTheWait() throws IOException {
        try (Recording recording = follow(file(START))) {
            recording.next();
            Thread.currentThread().interrupt();
            assertThatThrownBy(recording::next).isInstanceOf(InterruptedIOException.class);
            assertThat(Thread.interrupted()).isTrue();
        }
    }

    @Test
    void aFileThatGetsShorterIsNamed() throws IOException {
        try (Recording recording = follow(file(START))) {
            recording.next();
            file("t,x\n");
            assertThatThrownBy(recording::next).hasMessageContaining("got shorter");
        }
    }

    @Test
    void aFormatThatCannotBeFollowedIsRefused() throws IOException {
        Path file = file(ArrayFormatsTest.wav(1, 16, false, "0040000000e00000"));
        assertThatThrownBy(() -> follow(file)).hasMessageContaining("can be followed");
    }

    @Test
    void aTdmsFileGivesItsSegmentsAsTheyBecomeWhole() throws IOException {
        byte[] all = TdmsClocksTest.blocks(0, 0.02, 0.04, 9);
        int segment = all.length / 4;
        Path file = file(Arrays.copyOf(all, 2 * segment + 40));
        try (Recording recording = follow(file)) {
            assertThat(recording.next().length()).isEqualTo(40);
            Files.write(file, Arrays.copyOfRange(all, 2 * segment + 40, all.length - 9), APPEND);
            assertThat(recording.next()).extracting(Block::index, Block::length).containsExactly(40L, 20);
            Files.write(file, Arrays.copyOfRange(all, all.length - 9, all.length), APPEND);
            Block late = recording.next();
            assertThat(late.index()).isEqualTo(9000);
            assertThat(late.values()[0][19]).isEqualTo(current(19));
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aTdmsSegmentMayGrowInPlace(boolean lengthKept) throws IOException {
        byte[] all = TdmsClocksTest.blocks(0, 0.02);
        int last = all.length / 2;
        ByteBuffer lead = ByteBuffer.wrap(all).order(LITTLE_ENDIAN);
        lead.putLong(last + 12, lengthKept ? lead.getLong(last + 12) : -1);
        Path file = file(all);
        try (Recording recording = follow(file);
                FileChannel writer = FileChannel.open(file, StandardOpenOption.WRITE)) {
            assertThat(recording.next().length()).isEqualTo(40);
            writer.write(ByteBuffer.wrap(all, all.length - 160, 160), all.length);
            if (lengthKept) {
                writer.write(
                        lead.putLong(last + 12, lead.getLong(last + 12) + 160).slice(last + 12, 8), last + 12);
            }
            assertThat(recording.next()).extracting(Block::index, Block::length).containsExactly(40L, 20);
        }
    }

    @Test
    void aFolderGivesEachNewCaptureAndWhatIsAddedToTheLatest() throws IOException {
        Path first = Files.writeString(folder.resolve("run1.csv"), START);
        try (Recording recording = follow(folder)) {
            assertThat(recording.next().length()).isEqualTo(50);
            Files.writeString(first, "0.5,7\n", APPEND);
            assertThat(recording.next()).extracting(Block::index, Block::length).containsExactly(50L, 1);
            Files.writeString(folder.resolve("run2.csv"), "broken");
            Path third = Files.writeString(folder.resolve("run3.csv"), START);
            assertThat(recording.next().index()).isEqualTo(52);
            assertThat(recording.origin(53)).isEqualTo(new SampleOrigin(third, 2));
            assertThat(notes).singleElement().asString().contains("run2.csv", "left out");
        }
    }

    private Recording follow(Path file) throws IOException {
        return Recording.open(file, ReadOptions.DEFAULTS.following(true), notes::add);
    }
}
