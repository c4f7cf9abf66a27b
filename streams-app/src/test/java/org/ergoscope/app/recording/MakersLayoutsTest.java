package org.ergoscope.app.recording;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Made-up samples at 250 kHz, in the layouts that makers use. In a row, 1$ is the time, 2$ the sample, 3$ its number. */
class MakersLayoutsTest extends Reading {
    private static final int ROWS = 60;

    static Stream<Arguments> layouts() {
        List<String> tds = List.of(
                "Record Length,6.000000e+01,",
                "Sample Interval,4.000000e-06,",
                "Trigger Point,2.500000000000e+01,",
                ",,",
                ",,",
                ",,",
                "Source,CH2,",
                "Vertical Units,V,",
                "Vertical Scale,2.000000e-01,",
                "Horizontal Units,s,",
                "Pt Fmt,Y,",
                "Model Number,TDS2024C,");
        List<String> dpo = List.of(
                "\"Record Length\",60,\"Points\"", "\"Sample Interval\",4e-006,s", "\"Trigger Time\",0.3,s", "\"\",,");
        return Stream.of(
                arguments("Tektronix TDS", beside(tds, "%4$s,  %1$.12f,  %2$.5f,"), "CH2", "V"),
                arguments(
                        "Tektronix TDS, two channels",
                        beside(tds, "%4$s,%1$.9f,%2$.5f,,%4$s,%1$.9f,1.5"),
                        "CH2|CH2",
                        "V"),
                arguments("Tektronix DPO7000", beside(dpo, "%4$s,%1$.8e,%2$.8e"), "column 1", null),
                arguments("Tektronix MSO", table("""
                        Model,MSO54
                        Firmware Version,1.30

                        Waveform Type,ANALOG,ANALOG
                        Sample Interval,4e-06,4e-06
                        Record Length,60,60
                        Vertical Units,A,V
                        ,,
                        Label,,
                        TIME,CH1,CH3
                        """, "%1$.6e,%2$s,12"), "CH1|CH3", "A"),
                arguments(
                        "Tektronix MSO, a time for each channel",
                        table("""
                        Channel,CH1,,Channel,CH2
                        Vertical Units,V,,Vertical Units,V
                        TIME,CH1,,TIME,CH2
                        """, "%1$.6e,%2$s,,%1$.6e,3.5"),
                        "CH1|CH2",
                        "V"),
                arguments(
                        "Tektronix MSO through a spreadsheet",
                        table("Sample Interval,4.0e-06\n,\nTIME,CH4\n", "-4.00E+00,%2$s"),
                        "CH4",
                        null),
                arguments(
                        "Keysight InfiniiVision",
                        table("x-axis,1,2\nsecond,Volt,Volt\n", "%1$+.6E,%2$+.6E,+1.0E-03"),
                        "1|2",
                        "Volt"),
                arguments("Keysight Infiniium", table("""
                        Revision:,0
                        Type:,interpolation
                        Start:,0
                        Points:,60
                        XInc:,4.00000E-06
                        XOrg:,-1.0E-04
                        XUnits:,second
                        YUnits:,Volt
                        Date:,1 MAR 2026
                        Time:,12:00:00:00
                        Data:,
                        """, "%2$.5E"), "column 1", "Volt"),
                arguments("Siglent SDS1000X", table("""
                        Record Length,Analog:60
                        Sample Interval,CH1:0.000004000000
                        Vertical Units,CH1:V,
                        Vertical Scale,CH1:1.00,
                        Model Number,SDS1104X-E
                        Source,CH1
                        Second,Value
                        """, "%1$.11f,%2$.5f"), "CH1", "V"),
                arguments(
                        "Siglent without a source",
                        table("Sample Rate,250000.0\nHorizontal Scale, 0.00001\nSecond,Volt\n", "%1$.11f,%2$.5f,"),
                        "Volt",
                        "Volt"),
                arguments(
                        "Siglent SDS1000",
                        beside(
                                List.of(
                                        "Record Length,60,,Source,CH1\nSample Interval,CH1:0.000004,,Second,Volt\nVertical Unit,CH1:V,"),
                                "%4$s,%1$.8f,%2$s"),
                        "CH1",
                        "Volt"),
                arguments("LeCroy", table("""
                        LECROYWR625Zi,61392,Waveform
                        Segments,1,SegmentSize,60
                        Segment,TrigTime,TimeSinceSegment1
                        #1,01-Mar-2026 12:00:00,0
                        Time,Ampl
                        """, "%1$.7e,%2$s"), "Ampl", null),
                arguments(
                        "LeCroy with spaces",
                        table(
                                "LECROYWR104 52137 Waveform\nSegments 1 SegmentSize 60\n#1 01-Mar-2026 12:00:00 0\nTime Ampl\n",
                                "%1$.7e %2$s"),
                        "Ampl",
                        null),
                arguments("Yokogawa DLM", table("""
                        "Header Size",15
                        "Model Name","DLM3000"
                        "TraceName","CH1     ","CH2     "
                        "BlockSize",60,60
                        "VUnit","V","A"
                        "SampleRate",250000,250000
                        "HResolution",4.000000E-06,4.000000E-06
                        "HOffset",-1.0E-04,-1.0E-04
                        "HUnit","s","s"
                        "Date","2026/03/01","2026/03/01"
                        "Time","12:00:00.25","12:00:00.25"

                        """, ",%2$.3E,1.0E+00"), "CH1|CH2", "V"),
                arguments(
                        "Rigol DS1000Z",
                        table("X,CH1,Start,Increment,\nSequence,Volt,-1.0e-04,4.0e-06\n", "%3$d,%2$.3e,"),
                        "CH1",
                        "Volt"),
                arguments("Rigol MSO5000", table("CH1(V),t0 = -0.0001s, tInc = 4e-06,\n", "%2$+.6E,,"), "CH1(V)", "V"),
                arguments("Rohde & Schwarz RTB", table("in s,C1 in V\n", "%1$.5E,%2$.3E"), "C1 in V", "V"),
                arguments(
                        "GW Instek",
                        table(
                                "Memory Length,60,\nSource,CH1,\nVertical Units,V,\nSampling Period,4.0e-06,\nTime, ,\nWaveform Data,\n",
                                "%1$.6e,%2$s,"),
                        "CH1",
                        "V"),
                arguments(
                        "Owon",
                        table(
                                "Channel  :,CH1\nFrequency :,F=12.3kHz\nTime interval :,4.00000uS\n\nindex,CH1_Voltage(mV)\n",
                                "%3$d,%2$s"),
                        "CH1_Voltage(mV)",
                        "mV"),
                arguments(
                        "Digilent WaveForms",
                        table(
                                "#Digilent WaveForms\n#Sample rate: 250000Hz\n#Samples: 60\n\nTime (s),Channel 1 (V)\n",
                                "%1$s,%2$s"),
                        "Channel 1 (V)",
                        "V"),
                arguments("Campbell TOA5", table("""
                        "TOA5","stand","CR6","1234"
                        "TIMESTAMP","RECORD","Id"
                        "TS","RN","A"
                        "","","Smp"
                        """, "\"2026-03-01 12:00:00.%5$06d\",%3$d,%2$s"), "Id", "A"),
                arguments("numpy.savetxt", table("# time current\n", "%1$.18e %2$.18e"), "current", null),
                arguments("pandas", table(",time_us,current\n", "%3$d,%5$d,%2$s"), "current", null),
                arguments(
                        "a rate in words",
                        table("Run 7, cathode B\nFlow rate: 5\nSample rate: 250 kS/s\n", "%2$s"),
                        "column 1",
                        null),
                arguments(
                        "a rate with grouped digits",
                        table("Sample rate: 250,000 Hz\ncurrent\n", "%2$s"),
                        "current",
                        null),
                arguments("a count above the names", table("60,2\nt,x\n", "%1$s,%2$s"), "x", null),
                arguments("a column of remarks", table("t,state,x,comment\n", "%1$s,ON,%2$s,"), "x", null),
                arguments("the time last", table("x;Zeit [µs]\n", "%2$s;%5$d"), "x", null),
                arguments("a footer", table("t,x\n", "%1$s,%2$s") + "\nTotal,60\nEnd of data\n", "x", null));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("layouts")
    void isReadWithNoOptions(String maker, String text, String names, String unit) throws IOException {
        JsonNode columns = inspect(file(text));
        assertThat(String.join("|", columns.findValuesAsText("name"))).as(maker).isEqualTo(names);
        JsonNode first = columns.get(0);
        assertThat(first.get("unit").textValue()).isEqualTo(unit);
        assertThat(first.get("samples").intValue()).isEqualTo(ROWS);
        assertThat(first.get("rate").doubleValue()).isEqualTo(250_000);
        assertThat(first.get("mean").doubleValue())
                .isCloseTo(Arrays.stream(waves(ROWS)).average().orElseThrow(), within(1e-12));
    }

    private static String table(String header, String row) {
        return header + beside(List.of(), row);
    }

    /** 4$ is the metadata beside a row, and 5$ its time in microseconds. */
    private static String beside(List<String> metadata, String row) {
        return rows(
                ROWS,
                i -> format(row, (i - 25) / 250e3, wave(i), i, i < metadata.size() ? metadata.get(i) : ",,", 4 * i));
    }
}
