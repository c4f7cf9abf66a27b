package org.ergoscope.app.recording;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LvmTest extends Reading {
    /** Three segments of three samples at 2 Hz. The second follows on, and the third comes 7 s late. */
    static String segments(boolean withTimes) {
        return "LabVIEW Measurement\t\nSeparator\tTab\nMulti_Headings\tYes\nX_Columns\t%s\n***End_of_Header***\t\n"
                        .formatted(withTimes ? "One" : "No")
                + segment(withTimes, "00.0", 1)
                + segment(withTimes, "01.5", 4)
                + segment(withTimes, "10.0", 7);
    }

    private static String segment(boolean withTimes, String second, int first) {
        return """
                |
                Channels|2||
                Samples|3|1|
                Date|2026/03/01|2026/03/01|
                Time|12:00:%1$s|12:00:%1$s|
                Y_Unit_Label|Amps|K|
                X0|0.0E+0|0.0E+0|
                Delta_X|0.500000|1.500000|
                ***End_of_Header***|||
                X_Value|I\\2C anode|T|Comment
                """.formatted(second).replace('|', '\t')
                + rows(3, i -> format("%s\t%d.0\t%s", withTimes ? i / 2.0 : "", first + i, i == 0 ? "293.5\tOK" : ""));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aSegmentThatStartsLateFollowsAGap(boolean withTimes) throws IOException {
        Series series = series(file(segments(withTimes)));
        assertThat(series.values()[0]).containsExactly(1, 2, 3, 4, 5, 6, NaN, 7, 8, 9);
        assertThat(series.times()).containsExactly(0, 0.5, 1, 1.5, 2, 2.5, 3, 10, 10.5, 11);
    }

    @Test
    void eachChannelHasItsOwnRateAndLength() throws IOException {
        JsonNode columns = inspect(file(segments(true).replace('.', ',')));
        assertThat(columns.findValuesAsText("name")).containsExactly("I, anode", "T");
        assertThat(columns.findValuesAsText("samples")).containsExactly("9", "3");
        assertThat(columns.get(1).get("mean").doubleValue()).isEqualTo(293.5);
        assertThat(columns.get(0).get("start").asText()).isEqualTo("2026-03-01T12:00:00Z");
    }

    @Test
    void specialBlocksAreSkippedInAHeaderAndAmongTheRows() throws IOException {
        String block = "***Start_Special***\nDelta_X\t5\n1\t2\n***End_Special***\n";
        String text = single(
                "One", "I", 20, "0", "0.001000", block, i -> (i == 7 ? block : "") + i / 1e3 + "\t" + current(i));
        assertReads(file(text), "I 20 at 1000, mean 1.5", null);
    }

    @Test
    void theStepIsInItsOwnUnitAndOneForSingleNumbersIsNoRate() throws IOException {
        String millis = single("No", "I", 20, "0", "1.000000", "X_Unit_Label\tms\n", i -> "\t" + current(i));
        assertReads(file(millis), "I 20 at 1000, mean 1.5", null);
        String placeholder = millis.replace("X_Unit_Label\tms\n", "").replace("Samples\t20", "Samples\t1");
        assertReads(file(placeholder), "I 20 at no rate, mean 1.5", "No sample rate");
    }

    @Test
    void theStartsOfSegmentsMendARoundedStep() throws IOException {
        String text = rows(3, k -> single("No", "I", 640, "0." + k, "0.000156", "", i -> "\t" + current(i)));
        assertReads(file(text), "I 1920 at 6400, mean 1.5", null);
    }

    @Test
    void segmentsMayHoldDifferentChannelsInTurn() throws IOException {
        String text = rows(
                4,
                k -> single(
                        "No",
                        k % 2 == 0 ? "I" : "U",
                        20,
                        k < 2 ? "0" : "2",
                        k % 2 == 0 ? "0.1" : "0.01",
                        "",
                        i -> "\t" + current(i)));
        assertReads(file(text), "I 40 at 10, mean 1.5; U 40 at 100, mean 1.5, 1 gaps", null);
    }

    @Test
    void oneColumnOfTimesHoldsForTheChannelWhoseStepItHas() throws IOException {
        String text = single(
                "One",
                "U\tI",
                20,
                "0\t0",
                "0.010000\t0.001000",
                "Samples\t2\t20\n",
                i -> i / 1e3 + (i < 2 ? "\t300\t" : "\t\t") + current(i));
        assertReads(file(text), "U 2 at 100, mean 300; I 20 at 1000, mean 1.5", null);
    }

    /** A file of one segment. Several in a row are what LabVIEW writes when it appends. */
    private static String single(
            String timeColumns,
            String names,
            int samples,
            String start,
            String step,
            String more,
            IntFunction<String> row) {
        return "LabVIEW Measurement\nX_Columns\t%s\nChannels\t1\nSamples\t%d\nX0\t%s\nDelta_X\t%s\n%sX_Value\t%s\tComment\n"
                        .formatted(timeColumns, samples, start, step, more, names)
                + rows(samples, row);
    }

    @Test
    void commasMaySeparateTheCells() throws IOException {
        String text = segments(false).replace('\t', ',').replace("Tab", "Comma");
        assertThat(series(file(text)).values()[0]).startsWith(1, 2, 3, 4);
    }

    @Test
    void aSegmentAtAnotherRateIsRefused() throws IOException {
        assertThat(refusal(file(segments(false) + segment(false, "20.0", 1).replace("0.500000", "0.250000"))))
                .contains("line 54", "another rate");
    }

    @Test
    void aDamagedRowIsNotTakenForAHeader() throws IOException {
        assertThat(refusal(file(segments(false).replace("\t5.0", "Oops\t5.0")))).contains("line 30");
    }
}
