package org.ergoscope.app.recording.text;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ergoscope.app.recording.table.Axis;
import org.ergoscope.app.recording.table.Column;
import org.ergoscope.app.recording.table.Names;
import org.ergoscope.app.recording.table.Rows;
import org.ergoscope.app.recording.table.Table;

/** A LabVIEW Measurement file: tagged headers, then rows with no column of times, one, or one for each channel. */
final class LvmTable implements Table {
    private static final Pattern ESCAPE = Pattern.compile("\\\\(2C|09|0A|0D|5C)");

    private final Text text;
    private final Dialect dialect;
    private final LvmHeader header;
    private final List<Column> columns = new ArrayList<>();

    private LvmTable(Text text, Dialect dialect, LvmHeader header) {
        this.text = text;
        this.dialect = dialect;
        this.header = header;
        List<String> names = header.names();
        List<String> clocks = new ArrayList<>();
        for (int cell = 1; cell < names.size(); cell++) {
            String name = unescape(names.get(cell));
            if (name.equals(LvmHeader.NAMES) || (name.startsWith("Comment") && cell == names.size() - 1)) {
                continue;
            }
            String dimension = header.text("X_Dimension", cell);
            if (!dimension.isEmpty() && !dimension.equals("Time")) {
                text.source().note("The X axis is '%s', but is read as time.".formatted(Names.excerpt(dimension)));
            }
            String clock = header.text("Delta_X", cell) + " " + header.text("X0", cell);
            if (!clocks.contains(clock)) {
                clocks.add(clock);
            }
            columns.add(new Column(
                    name.isEmpty() ? Column.unnamed(columns.size() + 1) : name,
                    unescape(header.text("Y_Unit_Label", cell)),
                    cell,
                    clocks.indexOf(clock)));
        }
    }

    /** A file that was saved without segment headers is plain delimited text. */
    static Table open(Text text) throws IOException {
        List<String> head = text.head();
        char delimiter = head.stream().anyMatch(line -> line.matches("Separator.Comma.*")) ? ',' : '\t';
        Cells cells = new Cells(new Dialect(delimiter, '.'));
        LvmHeader header = new LvmHeader();
        for (int line = 0; line < head.size(); line++) {
            header.accept(cells.split(head.get(line)));
            if (!header.names().isEmpty()) {
                Character given = text.source().options().decimal();
                boolean commas = delimiter == '\t' && hasDecimalCommas(head, line);
                return new LvmTable(text, new Dialect(delimiter, given != null ? given : commas ? ',' : '.'), header);
            }
        }
        return new DelimitedTable(text);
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
        int[] slots = chosen.stream().mapToInt(Column::slot).toArray();
        return new LvmRows(text.source(), text.lines(), dialect, header, timeCell(slots[0]), slots);
    }

    /** A single column of times holds only for the channels that have the first one's step. */
    private int timeCell(int slot) {
        return switch (header.text("X_Columns", 1)) {
            case "No" -> Axis.NONE;
            case "Multi" -> slot - 1;
            default -> header.text("Delta_X", slot).equals(header.text("Delta_X", 1)) ? 0 : Axis.NONE;
        };
    }
}
