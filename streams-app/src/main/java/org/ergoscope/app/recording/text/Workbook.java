package org.ergoscope.app.recording.text;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.ergoscope.app.input.InputException;
import org.ergoscope.app.recording.table.Bounds;
import org.ergoscope.app.recording.table.Bytes;
import org.ergoscope.app.recording.table.Column;
import org.ergoscope.app.recording.table.ColumnNames;
import org.ergoscope.app.recording.table.Rows;
import org.ergoscope.app.recording.table.Scratch;
import org.ergoscope.app.recording.table.Source;
import org.ergoscope.app.recording.table.Table;

/**
 * An xlsx workbook. Each sheet is streamed to the temporary file as delimited text, row for line, and then read as any
 * such text is. The largest sheet comes first, and where several have signals a column is named {@code SHEET/NAME}.
 */
public final class Workbook implements Table {
    private static final String WAY_OUT = "Save the sheet as CSV.";
    private static final int LAST_ROW = 1 << 20;

    private record SheetTable(String name, long bytes, Table table) {}

    /** A column as its sheet's table knows it. */
    private record SheetColumn(Table table, Column column) {}

    private final List<Column> columns = new ArrayList<>();
    private final Map<Column, SheetColumn> owners = new HashMap<>();

    private Workbook(List<SheetTable> sheets) {
        for (SheetTable sheet : sheets) {
            for (Column own : sheet.table.columns()) {
                String name = sheets.size() > 1 ? sheet.name + "/" + own.name() : own.name();
                Column column = new Column(name, own.unit(), columns.size(), own.clock());
                columns.add(column);
                owners.put(column, new SheetColumn(sheet.table, own));
            }
        }
    }

    public static Table open(Source source, ZipFile archive) throws IOException {
        Path file = source.file();
        long packed = Files.size(file);
        Bounds.checkUnpacked(
                source, archive.stream().mapToLong(ZipEntry::getSize).sum(), packed, WAY_OUT);
        Map<String, Bytes> texts = source.decode("xlsx", () -> asText(source, file, packed));
        List<SheetTable> sheets = new ArrayList<>();
        List<InputException> failures = new ArrayList<>();
        for (var sheet : texts.entrySet()) {
            try {
                Source part = source.part("sheet '" + ColumnNames.excerpt(sheet.getKey()) + "'", sheet.getValue());
                Table table = DelimitedTable.open(new Text(part));
                sheets.add(new SheetTable(sheet.getKey(), sheet.getValue().size(), table));
            } catch (InputException e) {
                failures.add(e);
            }
        }
        if (sheets.isEmpty()) {
            throw failures.isEmpty() ? source.error("The workbook's sheets are empty.") : failures.get(0);
        }
        failures.forEach(failure -> source.note(
                "A sheet is left out" + String.valueOf(failure.getMessage()).replace(source.name() + ",", ":")));
        sheets.removeIf(sheet -> sheet.table.columns().isEmpty());
        // Sheets of about the same size keep their order.
        long largest = sheets.stream().mapToLong(SheetTable::bytes).max().orElse(0);
        sheets.sort(Comparator.comparing(sheet -> sheet.bytes < largest / 4));
        return new Workbook(sheets);
    }

    private static Map<String, Bytes> asText(Source source, Path file, long packed) throws IOException {
        Map<String, Bytes> texts = new LinkedHashMap<>();
        Scratch scratch = source.scratch();
        OutputStream toScratch = new OutputStream() {
            @Override
            public void write(int one) throws IOException {
                write(new byte[] {(byte) one}, 0, 1);
            }

            @Override
            public void write(byte[] bytes, int offset, int length) throws IOException {
                scratch.write(ByteBuffer.wrap(bytes, offset, length), scratch.reserve(length));
                Bounds.checkUnpacked(source, scratch.reserve(0), packed, WAY_OUT);
            }
        };
        try (ReadableWorkbook book = new ReadableWorkbook(file.toFile(), new ReadingOptions(true, true))) {
            for (Sheet sheet : book.getSheets().toList()) {
                long start = scratch.reserve(0);
                try (Stream<Row> rows = sheet.openStream();
                        CsvWriter out = CsvWriter.builder()
                                .fieldSeparator('\t')
                                .lineDelimiter(LineDelimiter.LF)
                                .build(toScratch)) {
                    write(rows.iterator(), out, book.isDate1904());
                }
                long size = scratch.reserve(0) - start;
                if (size > 0) {
                    texts.put(sheet.getName(), new Bytes(source, (into, at) -> scratch.read(into, start + at), size));
                }
            }
        }
        return texts;
    }

    private static void write(Iterator<Row> rows, CsvWriter out, boolean from1904) {
        for (int line = 1; rows.hasNext(); line++) {
            Row row = rows.next();
            for (; line < Math.min(row.getRowNum(), LAST_ROW); line++) {
                out.writeRecord("");
            }
            out.writeRecord(row.stream()
                    .map(cell -> cell == null ? "" : text(cell, from1904))
                    .toList());
        }
    }

    private static String text(Cell cell, boolean from1904) {
        if (cell.getType() == CellType.ERROR) {
            return "#N/A";
        }
        if (!(cell.getValue() instanceof BigDecimal number)) {
            return cell.getText().replaceAll("\\p{Cc}", " ");
        }
        String format = Objects.requireNonNullElse(cell.getDataFormatString(), "");
        int builtIn = Objects.requireNonNullElse(cell.getDataFormatId(), 0);
        String codes = builtIn == 0 ? "" : format.replaceAll("\"[^\"]*\"|\\\\.|\\[[^hms\\]][^\\]]*]", "");
        boolean clock =
                (builtIn >= 18 && builtIn <= 22) || (builtIn >= 45 && builtIn <= 47) || codes.matches("(?i).*(h|ss).*");
        boolean date = (builtIn >= 14 && builtIn <= 17) || codes.matches("(?i).*[dy].*");
        double days = number.doubleValue();
        return (clock || date) && days >= 0 && days < 100_000 ? stamp(days, clock, from1904) : number.toString();
    }

    /** A double holds a date to about a microsecond, so it is rounded to ten. Few days are a duration, not a date. */
    private static String stamp(double serial, boolean clock, boolean from1904) {
        long ticks = Math.round(serial * 8_640_000_000L);
        long days = ticks / 8_640_000_000L;
        String time = LocalTime.ofNanoOfDay(ticks % 8_640_000_000L * 10_000).toString();
        if (days < 1000) {
            return days == 0 ? time : days + " days " + time;
        }
        LocalDate date = (from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, 30)).plusDays(days);
        return clock || !time.equals("00:00") ? date + " " + time : date.toString();
    }

    @Override
    public String format() {
        return "Excel xlsx";
    }

    @Override
    public List<Column> columns() {
        return columns;
    }

    @Override
    public Object pass(Column column) {
        return List.of(owner(column).table, owner(column).table.pass(owner(column).column));
    }

    @Override
    public boolean together(Column one, Column other) {
        Table table = owner(one).table;
        return table.equals(owner(other).table) && table.together(owner(one).column, owner(other).column);
    }

    @Override
    public Rows rows(List<Column> chosen) throws IOException {
        return owner(chosen.get(0))
                .table
                .rows(chosen.stream().map(column -> owner(column).column).toList());
    }

    private SheetColumn owner(Column column) {
        return Objects.requireNonNull(owners.get(column));
    }
}
