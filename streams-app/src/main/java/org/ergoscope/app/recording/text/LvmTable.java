package org.ergoscope.app.recording.text;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ergoscope.app.recording.table.Bounds;
import org.ergoscope.app.recording.table.Column;
import org.ergoscope.app.recording.table.ColumnStart;
import org.ergoscope.app.recording.table.Rows;
import org.ergoscope.app.recording.table.Table;
import org.ergoscope.app.recording.table.TimeBase;

/**
 * A LabVIEW Measurement file: segments of tagged headers and rows, with no column of times, one, or one for each
 * channel. Segments may hold different channels, so a first pass reads the headers.
 */
final class LvmTable implements Table {
    private static final Pattern ESCAPE = Pattern.compile("\\\\(2C|09|0A|0D|5C)");

    private final Text text;
    private final Dialect dialect;
    private final List<LvmChannel> channels;
    private final List<Column> columns = new ArrayList<>();

    private LvmTable(Text text, Dialect dialect, List<LvmChannel> channels) {
        this.text = text;
        this.dialect = dialect;
        this.channels = channels;
        Map<List<Object>, TimeBase> clocks = new HashMap<>();
        for (LvmChannel channel : channels) {
            String name = unescape(channel.header().names().get(channel.header().cell(channel.key)));
            int slot = columns.size();
            TimeBase clock = clocks.computeIfAbsent(
                    List.of(channel.header().names(), channel.text("Delta_X"), channel.text("X0"), channel.unit()),
                    key -> new TimeBase(slot, 0, channel.timing()));
            columns.add(new Column(
                    name.isEmpty() ? Column.unnamed(slot + 1) : name,
                    unescape(channel.text("Y_Unit_Label")),
                    slot,
                    clock));
        }
    }

    /** A file that was saved without segment headers is plain delimited text. */
    static Table open(Text text) throws IOException {
        List<String> head = text.head();
        char delimiter = head.stream().anyMatch(line -> line.matches("Separator.Comma.*")) ? ',' : '\t';
        int names = IntStream.range(0, head.size())
                .filter(line -> head.get(line).matches("[\\s\"]*" + LvmHeader.NAMES + ".*"))
                .findFirst()
                .orElse(-1);
        if (names < 0) {
            return DelimitedTable.open(text);
        }
        Character given = text.source().options().decimal();
        boolean commas = delimiter == '\t' && hasDecimalCommas(head, names);
        Dialect dialect = new Dialect(delimiter, given != null ? given : commas ? ',' : '.', Map.of());
        return new LvmTable(text, dialect, channels(text, dialect));
    }

    /** Of input that can be read only once, those in its first lines. */
    private static List<LvmChannel> channels(Text text, Dialect dialect) throws IOException {
        Map<String, LvmChannel> all = new LinkedHashMap<>();
        List<LvmChannel> present = List.of();
        LvmHeader header = new LvmHeader();
        LineCells cells = new LineCells(dialect);
        int rows = 0;
        for (Lines lines = text.source().isRepeatable() ? text.lines() : text.headLines(); lines.next(); ) {
            byte first = lines.start() < lines.end() ? lines.buffer()[lines.start()] : 0;
            boolean tagged = first >= 'A' || first == '*' || first == '"';
            if ((!tagged && rows >= ColumnStart.HEAD) || header.isSpecial(cells.split(lines))) {
                continue;
            }
            if (!tagged && cells.count() > 0) {
                present.forEach(channel -> channel.addRow(cells.number(0, 0)));
                rows++;
            } else if (header.accept(cells)) {
                present = header.keys().stream()
                        .map(key -> all.computeIfAbsent(key, LvmChannel::new))
                        .toList();
                Bounds.checkArrays(text.source(), all.size());
                present.forEach(channel -> channel.addSegment(header));
                rows = 0;
            }
        }
        return List.copyOf(all.values());
    }

    /** Old writers do not declare the mark, and files that were edited may declare the wrong one. */
    private static boolean hasDecimalCommas(List<String> head, int names) {
        for (String line : head.subList(names + 1, head.size())) {
            Matcher number = Pattern.compile("(?:^|\t)-?\\d++([.,])\\d").matcher(line);
            if (number.find()) {
                return number.group(1).equals(",");
            }
        }
        return head.stream().anyMatch(line -> line.startsWith("Decimal_Separator\t,"));
    }

    private static String unescape(String text) {
        return ESCAPE.matcher(text)
                .replaceAll(
                        escape -> Matcher.quoteReplacement(Character.toString(Integer.parseInt(escape.group(1), 16))));
    }

    @Override
    public String format() {
        return "LabVIEW LVM with " + dialect.describe();
    }

    @Override
    public List<Column> columns() {
        return columns;
    }

    @Override
    public Rows rows(List<Column> chosen) throws IOException {
        List<LvmChannel> wanted =
                chosen.stream().map(column -> channels.get(column.slot())).toList();
        Set<String> known = channels.stream().map(channel -> channel.key).collect(Collectors.toSet());
        return new LvmRows(text.source(), text.lines(), dialect, wanted, known);
    }
}
