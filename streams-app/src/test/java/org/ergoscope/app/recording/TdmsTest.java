package org.ergoscope.app.recording;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.ergoscope.app.recording.TdmsWriter.ALL;
import static org.ergoscope.app.recording.TdmsWriter.DOUBLE;
import static org.ergoscope.app.recording.TdmsWriter.INT16;
import static org.ergoscope.app.recording.TdmsWriter.INTERLEAVED;
import static org.ergoscope.app.recording.TdmsWriter.METADATA;
import static org.ergoscope.app.recording.TdmsWriter.RAW;
import static org.ergoscope.app.recording.TdmsWriter.STRING;
import static org.ergoscope.app.recording.TdmsWriter.channel;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.ergoscope.app.Cli;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TdmsTest extends Reading {
    private static final List<?> TWO = List.of(
            channel("a", DOUBLE, 2, "wf_increment", DOUBLE, 1e-3, "unit_string", STRING, "A"), channel("b", INT16, 2));

    /** Channel a holds 1 to 9, in two chunks, then with no metadata, with a new length, and interleaved. */
    static byte[] segments(ByteOrder order) {
        short b = -7;
        return new TdmsWriter(order)
                .segment(ALL, TWO, 1.0, 2.0, b, b, 3.0, 4.0, b, b)
                .segment(RAW, List.of(), 5.0, 6.0, b, b)
                .segment(METADATA | RAW, List.of(channel("a", DOUBLE, 1)), 7.0, b, b)
                .segment(ALL | INTERLEAVED, List.of(List.of("/'g'/'b'", 0, 0), channel("a", DOUBLE, 2)), b, 8.0, b, 9.0)
                .bytes();
    }

    /** Raw levels 10 and 20 in the second buffer, through a polynomial and then a linear scale. */
    static byte[] daqmx(String lastScale) {
        List<?> scales = List.of(
                List.of("NI_Scale[1]_Scale_Type", STRING, "Polynomial"),
                List.of("NI_Scale[1]_Polynomial_Coefficients_Size", 7, 3),
                List.of("NI_Scale[1]_Polynomial_Coefficients[0]", DOUBLE, 1.0),
                List.of("NI_Scale[1]_Polynomial_Coefficients[1]", DOUBLE, 0.5),
                List.of("NI_Scale[1]_Polynomial_Coefficients[2]", DOUBLE, 0.25),
                List.of("NI_Scale[2]_Scale_Type", STRING, lastScale),
                List.of("NI_Scale[2]_" + lastScale + "_Input_Source", 7, 1),
                List.of("NI_Scale[2]_Linear_Slope", DOUBLE, 2.0),
                List.of("NI_Scale[2]_Linear_Y_Intercept", DOUBLE, -2.0));
        List<?> second =
                List.of("/'g'/'a'", 0x1269, -1, 1, 2L, 1, List.of(3, 1, 2, 0, 0), 2, 2, 4, scales.size(), scales);
        List<?> first = List.of("/'g'/'b'", 0x1269, -1, 1, 2L, 1, List.of(3, 0, 0, 0, 0), 2, 2, 4, 0);
        short other = 99;
        return new TdmsWriter(LITTLE_ENDIAN)
                .segment(ALL | 128, List.of(second, first), other, other, other, (short) 10, other, (short) 20)
                .bytes();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void segmentsAmendTheLayoutInEitherByteOrder(boolean bigEndian) throws IOException {
        Series series = series(file(segments(bigEndian ? BIG_ENDIAN : LITTLE_ENDIAN)));
        assertThat(series.values()[0]).containsExactly(1, 2, 3, 4, 5, 6, 7, 8, 9);
        assertThat(series.names()).containsExactly("g/a");
        assertThat(series.unit()).isEqualTo("A");
        assertThat(series.rate()).isEqualTo(1000);
        assertThat(notes).isEmpty();
    }

    @Test
    void aLastSegmentCutByACrashGivesItsWholeSamples() throws IOException {
        byte[] whole = new TdmsWriter(LITTLE_ENDIAN)
                .segment(ALL, TWO, 1.0, 2.0, (short) 5, (short) 6, 3.0, 4.0, (short) 7, (short) 8)
                .bytes();
        byte[] cut = Arrays.copyOf(whole, whole.length - 7);
        Arrays.fill(cut, 12, 20, (byte) 0xff);
        assertThat(series(file(cut)).values()[0]).containsExactly(1, 2, 3);
        assertThat(notes).singleElement().asString().contains("cut short");
        assertThat(inspect(file(cut)).findValuesAsText("samples")).containsExactly("3", "2");
    }

    @Test
    void daqmxLevelsGoThroughTheirChainOfScales() throws IOException {
        assertThat(series(file(daqmx("Linear"))).values()[0]).containsExactly(60, 220);
    }

    @Test
    void aLongChainOfScalesStartsFromTheRawNumberThatItNames() throws IOException {
        List<Object> scales = new ArrayList<>();
        for (int scale = 2; scale < 22; scale++) {
            String key = "NI_Scale[" + scale + "]_";
            scales.add(List.of(key + "Scale_Type", STRING, scale == 5 ? "AdvancedAPI" : "Linear"));
            scales.add(List.of(key + (scale == 5 ? "AdvancedAPI" : "Linear") + "_Input_Source", 7, scale - 1));
            scales.add(List.of(key + "Linear_Slope", DOUBLE, 1.0));
            scales.add(List.of(key + "Linear_Y_Intercept", DOUBLE, 1.0));
        }
        List<?> scalers = List.of(2, List.of(3, 0, 0, 0, 0), List.of(3, 0, 2, 0, 1));
        List<?> channel = List.of("/'g'/'a'", 0x1269, -1, 1, 2L, scalers, 1, 4, scales.size(), scales);
        byte[] bytes = new TdmsWriter(LITTLE_ENDIAN)
                .segment(ALL | 128, List.of(channel), (short) 0, (short) 100, (short) 0, (short) 200)
                .bytes();
        assertThat(series(file(bytes)).values()[0]).containsExactly(119, 219);
    }

    @Test
    void aShortLastChunkIsSharedAmongItsChannels() throws IOException {
        byte[] bytes = new TdmsWriter(LITTLE_ENDIAN)
                .segment(ALL, TWO, 1.0, 2.0, (short) 5, (short) 6, 3.0, (short) 7)
                .bytes();
        assertReads(file(bytes), "g/a [A] 3 at 1000, mean 2; g/b 3 at no rate, mean 6", "short chunk");
    }

    @Test
    void aChannelOfATypeThatIsNotReadDoesNotCostTheOthers() throws IOException {
        byte[] bytes = new TdmsWriter(LITTLE_ENDIAN)
                .segment(ALL, List.of(channel("k", 0x0b, 1), TWO.get(0)), 0L, (short) 0, 1.0, 2.0)
                .bytes();
        assertReads(file(bytes), "g/a [A] 2 at 1000, mean 1.5", "'g/k' is left out");
    }

    @Test
    void segmentsOfEveryLengthKeepTheirOrder() throws IOException {
        TdmsWriter writer = new TdmsWriter(LITTLE_ENDIAN);
        Random random = new Random(5);
        int count = 0;
        for (int segment = 0; segment < 400; segment++) {
            int first = count;
            int length = 1 + random.nextInt(3);
            int chunks = 1 + random.nextInt(2);
            writer.segment(
                    ALL,
                    List.of(channel("a", DOUBLE, length)),
                    TdmsClocksTest.values(length * chunks, i -> wave(first + i)));
            count += length * chunks;
        }
        assertThat(series(file(writer.bytes())).values()[0]).isEqualTo(waves(count));
    }

    @Test
    void aScaleThatIsNotAppliedIsNamed() throws IOException {
        assertThat(series(file(daqmx("Thermocouple"))).values()[0]).containsExactly(31, 111);
        assertThat(notes).anyMatch(note -> note.contains("without its Thermocouple scale"));
    }

    @Test
    void aChannelOfTimesClocksItsGroupAndTextIsPassedOver() throws IOException {
        List<?> text = List.of("/'g'/'log'", 28, STRING, 1, 1L, 6L, 0);
        byte[] bytes = new TdmsWriter(LITTLE_ENDIAN)
                .segment(
                        ALL,
                        List.of(text, channel("Time", DOUBLE, 3), channel("x", DOUBLE, 3)),
                        "ok",
                        0.0,
                        0.5,
                        1.0,
                        4.0,
                        6.0,
                        2.0)
                .bytes();
        JsonNode columns = inspect(file(bytes));
        assertThat(columns.findValuesAsText("name")).containsExactly("g/x");
        assertThat(columns.get(0).get("rate").doubleValue()).isEqualTo(2);
        assertThat(columns.get(0).get("mean").doubleValue()).isEqualTo(4);
    }

    @Test
    void channelsOfDifferentRatesAreNotReadTogether() throws IOException {
        Cli run = Cli.run("analyze", file(segments(LITTLE_ENDIAN)), "--column", "a", "--column", "b");
        assertThat(run.err()).contains("'g/a' and 'g/b' were not sampled together");
    }
}
