package org.ergoscope.app.recording;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Input past the limits is refused with its cause, and input below them is read whole. */
class BoundsTest extends Reading {
    @ParameterizedTest
    @CsvSource({
        "TDSm, 0, 200 times its size",
        "'{\"I\":[1', 32, 200 times its size",
        "'0.5,1\n1,2\n', 10, blank lines",
        "'', 49, line is over"
    })
    void gigabytesInASmallGzipFileAreRefused(String start, byte filling, String cause) throws IOException {
        byte[] block = new byte[1 << 22];
        Arrays.fill(block, filling);
        byte[] member = SavedAgainTest.gzip(block);
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        all.write(SavedAgainTest.gzip(start.getBytes(UTF_8)));
        for (int i = 0; i < 1000; i++) {
            all.write(member);
        }
        assertThat(refusal(file(all.toByteArray()))).contains(cause);
    }

    @Test
    void deepJsonIsRefused() throws IOException {
        assertThat(refusal(file("[".repeat(100_000)))).contains("64 levels");
    }

    @Test
    void aMatrixTooWideToListIsReadAColumnAtATime() throws IOException {
        byte[] header = ArrayFormatsTest.npy("'|i1'", "False", "(2002, 2001)", "");
        byte[] bytes = Arrays.copyOf(header, header.length + 2002 * 2001);
        bytes[bytes.length - 1] = 9;
        assertThat(refusal(file(bytes))).contains("2,001 signals", "--column");
        assertThat(inspect(file(bytes), "--column", "2001").get(0).get("max").doubleValue())
                .isEqualTo(9);
    }
}
