package org.ergoscope.app.recording;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ergoscope.app.recording.table.CsvText;
import org.ergoscope.app.recording.table.ReadOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Tables as databases, loggers and pandas write them. In a row, 1$ is the time, 2$ I, 3$ U and 4$ the row's number. */
class TableLayoutsTest extends Reading {
    private static final String I = "I 100 at 1000, mean 1.5";
    private static final String BOTH = I + "; U 100 at 1000, mean 300";
    private static final String TWO_CLOCKS = I + "; U 100 at 100, mean 300";
    private static final String INFLUX = """
            #datatype,string,long,dateTime:RFC3339,dateTime:RFC3339,double,string,string
            ,result,table,_start,_time,_value,_field,_measurement
            """;

    static Stream<Arguments> layouts() {
        String influxRow = ",,0,2026-03-04T10:00:00Z,2026-03-04T10:00:00.%4$03dZ,";
        return Stream.of(
                arguments("long form", "time,channel,value\n" + each("%1$s,I,%2$s\n%1$s,U,%3$s\n"), BOTH, null),
                arguments(
                        "long form, one channel after the other",
                        "t,variable,value\n" + each("%1$s,I,%2$s\n") + each("%4$d.0e-2,U,%3$s\n"),
                        TWO_CLOCKS,
                        null),
                arguments(
                        "long form with any name, and units",
                        "t,what,x,unit\n" + each("%1$s,I,%2$s,A\n%1$s,U,%3$s,V\n"),
                        BOTH.replace("I ", "I [A] ").replace("U ", "U [V] "),
                        null),
                arguments(
                        "long form with numbered channels",
                        "t,id,x\n" + each("%1$s,7,%2$s\n%1$s,9,%3$s\n"),
                        BOTH.replace("I", "7").replace("U", "9"),
                        null),
                arguments(
                        "long form with a misspelt label",
                        "time,channel,value\n-1,i,0\n" + each("%1$s,I,%2$s\n"),
                        I + "; i 1 at no rate, mean 0",
                        "single row"),
                arguments(
                        "labels that name phases",
                        "t,name,I\n" + each("%1$s,warm,%2$s\n").replaceAll("(0\\.0[5-9]\\d*),warm", "$1,hot"),
                        I,
                        "phases of one signal"),
                arguments(
                        "channels that nothing tells apart",
                        "t,x\n" + each("%1$s,%2$s\n%1$s,%3$s\n"),
                        "x 200 at 2000, mean 150.75",
                        "Each time stands in about 2 rows"),
                arguments(
                        "InfluxDB, one field",
                        INFLUX + each(influxRow + "%2$s,I,rig\n"),
                        I.replace("I", "_value"),
                        null),
                arguments(
                        "InfluxDB, two tables",
                        INFLUX + each(influxRow + "%2$s,I,rig\n") + "\n" + INFLUX + each(influxRow + "%3$s,U,rig\n"),
                        BOTH,
                        null),
                arguments(
                        "units in cells",
                        "t,I\n" + each("%1$s,%2$.6f A\n").replaceAll(",0\\.(\\d{3})(\\d+) A", ",$1.$2 mA"),
                        I.replace("I", "I [A]"),
                        null),
                arguments("a time for each signal", "t,I,t,U\n" + each("%1$s,%2$s,%4$de-2,%3$s\n"), TWO_CLOCKS, null),
                arguments(
                        "times named for signals",
                        "I,U,t_U,t_I\n" + each("%2$s,%3$s,%4$de-2,%1$s\n"),
                        TWO_CLOCKS,
                        null),
                arguments(
                        "a shorter signal",
                        "Time 1 - fast\tI\tTime 2 - slow\tU CH=2\ns\tA\ts\tV\n"
                                + each("%1$s\t%2$s\t%4$de-2\t%3$s\n").replaceAll("\t[2-9]\\de-2.*", ""),
                        "I [A] 100 at 1000, mean 1.5; U CH=2 [V] 20 at 100, mean 300",
                        null),
                arguments(
                        "a second time that only repeats the first",
                        "time,I,elapsed (ms),U\n" + each("%1$s,%2$s,%4$d,%3$s\n"),
                        BOTH,
                        null),
                arguments(
                        "a rising temperature named like a time",
                        "time,wall,t_wall\n" + rows(100, i -> i + "e-3," + current(i) + "," + i * i),
                        I.replace("I", "wall") + "; t_wall 100 at 1000, mean 3283.5",
                        null),
                arguments(
                        "a signal in milliseconds",
                        "time,ms\n" + rows(3, i -> "10:00:0" + i + ",7"),
                        "ms 3 at 1, mean 7",
                        null),
                arguments("a constant date first", "start,time,I\n" + each("10:00:00,10:00:00.%4$03d,%2$s\n"), I, null),
                arguments("milliseconds apart", "Time,ms,I\n" + each("10:00:00,%4$d,%2$s\n"), I, null),
                arguments("milliseconds after a colon", "Time,I\n" + each("10:00:00:%4$03d,%2$s\n"), I, null),
                arguments("pandas' durations", "time,I\n" + each("0 days 00:00:00.%4$03d,%2$s\n"), I, null),
                arguments(
                        "signals in rows",
                        "time" + each(",%1$s") + "\nI" + each(",%2$s") + "\nU" + each(",%3$s"),
                        BOTH,
                        "--signals-in"),
                arguments(
                        "names over quantities",
                        "Channel Data,I,U\nVolts/Div,1,2\nTime (s),Level (V),Level (V)\n" + each("%1$s,%2$s,%3$s\n"),
                        BOTH.replace(" 100 at", " [V] 100 at"),
                        null),
                arguments(
                        "a label before the names",
                        "VERT_UNITS,S,A\nSIGNAL,TIME,I\nDATA\n" + each("%1$s,%2$s\n"),
                        I.replace("I", "I [A]"),
                        null),
                arguments("JSON above the names", "{\"rate\": 1000}\nI,U\n" + each("%2$s,%3$s\n"), BOTH, null),
                arguments("a list above the names", "[0, 0]\nt\tI\n" + each("%1$s\t%2$s\n"), I, null),
                arguments("two rates", "Sample rate: 1 kHz\ndt: 0.01\nI\n" + each("%2$s\n"), I, "both 1000"),
                arguments("times against a rate", "Sample rate: 1 Hz\nt,I\n" + each("%1$s,%2$s\n"), I, "states 1.0"),
                json("records", "[" + list("{'time':%1$s,'I':%2$s,'U':%3$s}") + "]", BOTH, null),
                json("lines", each("{'time':%1$s,'I':%2$s}\n"), I, null),
                json("lines cut by a crash", each("{'time':%1$s,'I':%2$s}\n") + "{'time':0.1,", I, "cut short"),
                json(
                        "long form",
                        each("{'t':%1$s,'channel':'I','value':%2$s}\n{'t':%1$s,'channel':'U','value':%3$s}\n"),
                        BOTH,
                        null),
                json("pairs", "[" + list("[%1$s,%2$s]") + "]", I.replace("I", "column 1"), null),
                json("long rows", "[[" + list("%1$s") + "],[" + list("%2$s") + "]]", I.replace("I", "column 1"), null),
                json("pandas' columns", "{'I':{" + list("'1772618400%4$03d':%2$s") + "}}", I, null),
                json("pandas' index", "{" + list("'%4$d':{'time':%1$s,'I':%2$s}") + "}", I, null),
                json(
                        "pandas' split",
                        "{'columns':['I','U'],'index':[" + list("'2026-03-04T10:00:00.%4$03d'") + "],'data':["
                                + list("[%2$s,%3$s]") + "]}",
                        BOTH,
                        null),
                json(
                        "a list of channels",
                        "[{'name':'I','rate':1000,'data':[" + list("%2$s") + "]},{'name':'U','rate':100,'data':["
                                + list("%3$s") + "]}]",
                        TWO_CLOCKS,
                        null),
                json(
                        "a rate for each signal",
                        "{'I':[" + list("%2$s") + "],'U':[" + list("%3$s") + "],'fs_U':100,'fs':1000}",
                        TWO_CLOCKS,
                        null),
                json(
                        "another rate first",
                        "{'flow':{'rate':5},'sample_rate':1000,'I':[" + list("%2$s") + "]}",
                        I,
                        null),
                json(
                        "blocks with start times",
                        "{'time':0,'rate':1000,'I':[#]}\n{'time':0.1,'rate':1000,'I':[#]}\n{'time':9,'rate':1000,'I':[#]}"
                                .replace("#", list("%2$s")),
                        "I 300 at 1000, mean 1.5, 1 gaps",
                        "start of a block"));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("layouts")
    void isReadWithNoOptions(String layout, String text, String reading, String note) throws IOException {
        assertReads(file(text), reading, note);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "time | yyyyMMddHHmmss",
                "time | yyyyMMdd'T'HHmmss",
                "date,time | yyyyMMdd,Hmmss",
                "time | dd MMM yyyy HH:mm:ss",
                "time | \"MMMM d, yyyy h:mm:ss a\"",
                "time | EEE MMM dd HH:mm:ss yyyy",
                "time | \"EEE, dd MMM yyyy HH:mm:ss 'GMT'\"",
                "time | yyyy-MM-dd_HH-mm-ss",
                "time | yyyy-MM-dd HH:mm:ss '+0000'",
                "year,month,day,hour,minute,second | yyyy,M,d,H,m,s"
            })
    void everySpellingOfTimeRunsEvenlyThroughTheHour(String names, String pattern) throws IOException {
        DateTimeFormatter spelling = DateTimeFormatter.ofPattern(pattern, Locale.US);
        LocalDateTime start = LocalDateTime.of(2026, 3, 4, 9, 59, 0);
        Path file = file(names + ",I\n" + rows(100, i -> spelling.format(start.plusSeconds(i)) + "," + current(i)));
        assertReads(file, "I 100 at 1, mean 1.5", null);
        assertThat(inspect(file).get(0).get("start").asText()).isEqualTo("2026-03-04T09:59:00Z");
    }

    @Test
    void aZonesNameCarriesTheTimesThroughTheChangeToSummerTime() throws IOException {
        Series series = series(file("""
                time,I
                2026-03-29 01:59:58 CET,1
                2026-03-29 01:59:59 CET,5
                2026-03-29 03:00:00 CEST,2
                2026-03-29 03:00:01 CEST,7
                """));
        assertThat(series.times()).containsExactly(0, 1, 2, 3);
    }

    @Test
    void rowsFromNewestToOldestAreReadFromTheOldest() throws IOException {
        int count = 40_000;
        Path file = file("time,x\n" + rows(count, i -> (count - i) + "e-1," + wave(count - 1 - i)));
        assertThat(Arrays.mismatch(series(file).values()[0], waves(count))).isEqualTo(-1);
        assertThat(notes).singleElement().asString().contains("newest to oldest");
    }

    @Test
    void channelsOfALongTableWithTheSameTimesAreReadTogether() throws IOException {
        Path file = file("time,channel,value\n" + rows(1500, i -> i + "e-3,I," + wave(i) + "\n" + i + "e-3,U," + i));
        try (Recording recording = Recording.open(file, ReadOptions.of(List.of("U", "I"), null), notes::add)) {
            double[][] values = recording.read(2000).values();
            assertThat(values[0][1499]).isEqualTo(1499);
            assertThat(values[1]).isEqualTo(waves(1500));
        }
    }

    @Test
    void anOptionSettlesWhetherSignalsAreRowsOrColumns() throws IOException {
        Path file = file(rows(3, i -> rows(20, k -> wave(i + 3 * k) + ",").replace("\n", "")));
        assertThat(inspect(file)).hasSize(3);
        assertThat(inspect(file, "--signals-in", "columns", "--time-column", "none"))
                .hasSize(20);
    }

    @Test
    void aDamagedFirstRowUnderTheNamesIsNamed() throws IOException {
        assertThat(refusal(file("t,state,I\nabout 0,on,1\n" + each("%1$s,on,%2$s\n"))))
                .contains("line 2: 'about 0'");
    }

    @Test
    void aNameThatStartsLikeAFormulaIsWrittenAsTextAndReadBack() throws IOException {
        assertThat(Stream.of("=1+1", "+A1", "-2", "@x", "\t=1", "'=1", "I").map(CsvText::guarded))
                .containsExactly("'=1+1", "'+A1", "'-2", "'@x", "'\t=1", "''=1", "I");
        assertReads(file("t,'=1+1\n" + each("%1$s,%2$s\n")), I.replace("I", "=1+1"), null);
    }

    private static Arguments json(String name, String text, String reading, String note) {
        return arguments("JSON, " + name, text.replace('\'', '"'), reading, note);
    }

    static String each(String row) {
        return IntStream.range(0, 100)
                .mapToObj(i -> format(row, i / 1000.0, current(i), 300 + 2 * Math.cos(Math.PI * i / 10), i))
                .collect(Collectors.joining());
    }

    private static String list(String element) {
        return each("," + element).substring(1);
    }
}
