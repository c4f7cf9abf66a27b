package org.ergoscope.app.recording;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** WAV, NPY and JSON. */
class ArrayFormatsTest extends Reading {
    static final String JSON = """
            {"name": "run 7", "range": [0, 9],
             "output": {"time": [0, 0.5, 1.0, 1.5], "current": [4.5, null, NaN, 6], "cells": [[1, 2], [3, 4]]}}
            """;

    /** Two channels at 48 kHz, with a chunk of odd length before the samples and another after them. */
    static byte[] wav(int code, int bits, boolean extensible, String frames) {
        byte[] data = HexFormat.of().parseHex(frames);
        ByteBuffer out = ByteBuffer.allocate(200).order(LITTLE_ENDIAN);
        out.put("RIFFsizeWAVEfmt ".getBytes(ISO_8859_1)).putInt(extensible ? 40 : 16);
        out.putShort((short) (extensible ? 0xfffe : code))
                .putShort((short) 2)
                .putInt(48_000)
                .putInt(48_000 * bits / 4);
        out.putShort((short) (bits / 4)).putShort((short) bits);
        if (extensible) {
            out.putShort((short) 22).putShort((short) bits).putInt(3).putInt(code);
            out.put(HexFormat.of().parseHex("00001000800000aa00389b71"));
        }
        out.put("note\3\0\0\0abc\0data".getBytes(ISO_8859_1))
                .putInt(data.length)
                .put(data);
        out.put("LIST\4\0\0\0INFO".getBytes(ISO_8859_1)).putInt(4, out.position() - 8);
        return Arrays.copyOf(out.array(), out.position());
    }

    static byte[] npy(String type, String fortran, String shape, String data) {
        String header = "{'descr': %s, 'fortran_order': %s, 'shape': %s, }\n".formatted(type, fortran, shape);
        String bytes = new String(HexFormat.of().parseHex(data), ISO_8859_1);
        return ("\u0093NUMPY\1\0" + (char) header.length() + "\0" + header + bytes).getBytes(ISO_8859_1);
    }

    @ParameterizedTest
    @CsvSource({
        "1, 8, false, c0806080",
        "1, 16, false, 0040000000e00000",
        "1, 24, true, 0000400000000000e0000000",
        "1, 32, false, 0000004000000000000000e000000000",
        "3, 32, false, 0000003f00000000000080be00000000",
        "3, 32, true, 0000003f00000000000080be00000000",
        "3, 64, false, 000000000000e03f0000000000000000000000000000d0bf0000000000000000"
    })
    void wavSamplesOfEveryWidthAreScaledAlike(int code, int bits, boolean extensible, String frames)
            throws IOException {
        Series series = series(file(wav(code, bits, extensible, frames)));
        assertThat(series.values()[0]).containsExactly(0.5, -0.25);
        assertThat(series.rate()).isEqualTo(48_000);
    }

    @Test
    void aWavFileCutShortGivesItsWholeFrames() throws IOException {
        byte[] whole = wav(1, 16, false, "0040000000e00000");
        assertThat(series(file(Arrays.copyOf(whole, whole.length - 13))).values()[0])
                .containsExactly(0.5);
        assertThat(notes).singleElement().asString().contains("gives 2 samples", "holds 1");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 4})
    void aLengthThatWasNotBroughtUpToDateGivesWayToTheFile(int stated) throws IOException {
        byte[] whole = wav(1, 16, true, "00400000".repeat(9));
        byte[] bytes = Arrays.copyOf(whole, whole.length - 12);
        bytes[bytes.length - 40] = (byte) stated;
        assertThat(series(file(bytes)).length()).isEqualTo(9);
        assertThat(notes).singleElement().asString().contains("holds 9");
    }

    @Test
    void rf64HasItsLengthInAChunkOfItsOwn() throws IOException {
        String plain = new String(wav(1, 16, false, "0040000000e00000"), ISO_8859_1);
        String sizes = "ds64\34\0\0\0" + "\0".repeat(8) + "\10" + "\0".repeat(19);
        String rf64 = "RF64\377\377\377\377WAVE" + sizes
                + plain.substring(12).replace("data\10\0\0\0", "data\377\377\377\377");
        assertThat(series(file(rf64.getBytes(ISO_8859_1))).values()[0]).containsExactly(0.5, -0.25);
        assertThat(notes).isEmpty();
    }

    @Test
    void samplesOf24BitsFillTheirFourBytesFromTheTop() throws IOException {
        byte[] bytes = wav(1, 32, false, "0000004000000000000000e000000000");
        bytes[34] = 24;
        assertThat(series(file(bytes)).values()[0]).containsExactly(0.5, -0.25);
    }

    @Test
    void bytesAfterAnArrayAreNamed() throws IOException {
        assertThat(series(file(npy("'|i1'", "False", "(2,)", "05070901"))).length())
                .isEqualTo(2);
        assertThat(notes).anyMatch(note -> note.contains("last 2 bytes"));
    }

    @Test
    void aJsonMatrixBesideLongerArraysIsReadWhenItIsNamed() throws IOException {
        inspect(file(JSON));
        assertThat(notes).anyMatch(note -> note.contains("'output/cells' is left out"));
        assertThat(describe(file(JSON), "--column", "cells/column 2", "--time-column", "none"))
                .contains("mean 3");
    }

    @Test
    void moreChannelsThanTheFileHasRoomForAreRefused() throws IOException {
        byte[] bytes = wav(1, 16, false, "0040000000e00000");
        bytes[23] = 0x22;
        assertThat(refusal(file(bytes))).contains("8706 channels");
        assertThat(refusal(file(npy("'<f8'", "False", "(90000, 9000)", "00")))).contains("0 of 90000 rows");
    }

    @Test
    void compressedWavIsRefusedWithAdvice() throws IOException {
        assertThat(refusal(file(wav(7, 8, false, "c0806080")))).contains("compressed", "sox");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            quoteCharacter = '"',
            value = {
                "'<i2'; False; (3,); 0500feff0300",
                "'>f4'; False; (3, 1); 40a00000c000000040400000",
                "'<f2'; False; (1, 3); 004500c00042",
                "'|i1'; False; (3, 2); 0507fe010309",
                "'|i1'; True; (3, 2); 05fe03070109",
                "'|i1'; False; (2, 3); 05fe03070109",
                "'|i1'; True; (2, 3); 0507fe010309",
                "[('t', '|u1'), ('x', '>i2')]; False; (3,); 00000502fffe040003"
            })
    void npyArraysOfEveryTypeAndOrderGiveTheirFirstSignal(String type, String fortran, String shape, String data)
            throws IOException {
        assertThat(series(file(npy(type, fortran, shape, data))).values()[0]).containsExactly(5, -2, 3);
    }

    @Test
    void npyArraysThatAreNoTableOfNumbersAreRefused() throws IOException {
        assertThat(refusal(file(npy("'|O'", "False", "(1,)", "00")))).contains("|O", "astype");
        assertThat(refusal(file(npy("'|i1'", "False", "(2, 2, 2)", "0001020304050607"))))
                .contains("no table");
    }

    @Test
    void zippedBinaryFilesAreReadToo() throws IOException {
        assertThat(series(file(SavedAgainTest.gzip(npy("'|i1'", "False", "(2,)", "0507"))))
                        .values()[0])
                .containsExactly(5, 7);
    }

    @Test
    void jsonArraysAreFoundAtAnyDepthAndInAnyEncoding() throws IOException {
        JsonNode columns = inspect(file(("\ufeff" + JSON).getBytes(UTF_16LE)));
        assertThat(columns.findValuesAsText("name")).containsExactly("output/current", "range");
        assertThat(columns.get(0).get("rate").doubleValue()).isEqualTo(2);
        assertThat(series(file(JSON)).values()[0]).containsExactly(4.5, Double.NaN, Double.NaN, 6);
    }

    @Test
    void brokenJsonIsNamedWithItsLine() throws IOException {
        assertThat(refusal(file(JSON.replace("null", "\"high\"")))).contains("line 2: Element 2 of 'output/current'");
        assertThat(refusal(file(JSON.substring(0, 70)))).contains("line 2: The JSON is broken");
        assertThat(refusal(file("{\"x\": 1}"))).contains("no array of numbers");
    }
}
