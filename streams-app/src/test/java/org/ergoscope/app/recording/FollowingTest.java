package org.ergoscope.app.recording;

import static java.nio.file.StandardOpenOption.APPEND;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.ergoscope.app.input.Block;
import org.ergoscope.app.recording.table.ReadOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(30)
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

    private Recording follow(Path file) throws IOException {
        ReadOptions options = new ReadOptions(List.of(), null, null, null, false, null, null, null, null, true);
        return Recording.open(file, options, notes::add, ReadProgress.hidden());
    }
}
