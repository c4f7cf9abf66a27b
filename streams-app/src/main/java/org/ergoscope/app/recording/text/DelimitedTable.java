package org.ergoscope.app.recording.text;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ergoscope.app.recording.table.Bounds;
import org.ergoscope.app.recording.table.Column;
import org.ergoscope.app.recording.table.ColumnNames;
import org.ergoscope.app.recording.table.ColumnStart;
import org.ergoscope.app.recording.table.CsvText;
import org.ergoscope.app.recording.table.Rows;
import org.ergoscope.app.recording.table.Source;
import org.ergoscope.app.recording.table.Table;
import org.ergoscope.app.recording.table.TimeBase;
import org.ergoscope.app.recording.table.TimeColumns;
import org.ergoscope.app.recording.table.UnitText;
import org.jspecify.annotations.Nullable;

/** Delimited text. Its first lines give the {@link Dialect}, then the {@link TableBody}, the {@link Header} and the clocks. */
final class DelimitedTable implements Table {
    private final Text text;
    private final List<String> head;
    private final Dialect dialect;
    private final TableBody body;
    private final Header header;

    /** The cells of the first rows. */
    private final List<List<String>> rows;

    private final Map<Integer, TimeCells> times = new HashMap<>();
    private final Stamps stamps;
    private final TimeColumns sorted;

    private DelimitedTable(Text text, List<String> head, Dialect dialect) {
        this.text = text;
        this.head = head;
        this.dialect = dialect;
        Source source = text.source();
        LineCells cells = new LineCells(dialect);
        body = TableBody.find(source, head, cells);
        if (body.kinds().size() > Bounds.MOST_COLUMNS) {
            throw source.error(
                    body.first() + 1,
                    "The line has over 2,000 cells. If each line is a signal, give --signals-in rows.");
        }
        header = new Header(head, body, dialect);
        List<String> lines = head.stream()
                .skip(body.first())
                .limit(ColumnStart.HEAD)
                .filter(line -> body.hasValue(cells.split(line)))
                .toList();
        rows = lines.stream().map(line -> cells.split(line).texts()).toList();
        stamps = new Stamps(source.options().dateOrder());
        sorted = TimeColumns.of(source, candidates(lines), header.metadata());
        noteWords();
    }

    /** Reads a table with a column for each signal, a row for each signal, or a row for each sample of each. */
    static Table open(Text text) throws IOException {
        List<String> head = text.head();
        List<String> start = head.size() > Bounds.MOST_COLUMNS ? head : text.headWithLongLine();
        Dialect dialect = Dialect.detect(text.source(), start);
        if (SignalsInRows.isLayoutOf(text, start, dialect)) {
            return SignalsInRows.read(text, dialect);
        }
        if (head.isEmpty() && !text.isWhole()) {
            throw text.source()
                    .error(1, "The line is over 256 kB long. If it is a whole signal, give --signals-in rows.");
        }
        DelimitedTable table = new DelimitedTable(text, head, dialect.withUnits(CellUnits.find(head, dialect)));
        LongForm longForm = LongForm.find(text.source(), table.body, table.header, table.rows, table.columns());
        return longForm == null ? table : longForm.read(table);
    }

    /** A column of numbers in a form that is not read must not vanish unseen. */
    private void noteWords() {
        LineCells cells = new LineCells(dialect).split(head.get(body.first()));
        for (int cell = 0; cell < body.kinds().size(); cell++) {
            boolean wanted = cells.looksNumeric(cell) || TimeColumns.isTimeName(UnitText.bare(header.name(cell)));
            if (body.kind(cell) == CellKind.TEXT && wanted) {
                text.source()
                        .note("Cell %d of each row is left out, since '%s' is no plain number or known form of time."
                                .formatted(cell + 1, ColumnNames.excerpt(cells.text(cell))));
            }
        }
    }

    private List<ColumnStart> candidates(List<String> lines) {
        List<ColumnStart> candidates = new ArrayList<>();
        for (int cell = 0; cell < Math.min(header.width(), Bounds.MOST_COLUMNS); cell++) {
            // InfluxDB numbers its tables in the cell after that of the result's name.
            boolean tableNumber = cell > 0 && (header.name(cell - 1) + header.name(cell)).equals("resulttable");
            if (tableNumber
                    || !(body.kind(cell).isValue() || (body.kind(cell) == CellKind.EMPTY && header.announces(cell)))) {
                continue;
            }
            TimeCells time = TimeCells.at(cell, body, header, rows);
            boolean mereDate =
                    body.kind(time.cell()) == CellKind.DATE && body.kinds().contains(CellKind.STAMP);
            if (!mereDate) {
                times.put(time.cell(), time);
                candidates.add(new ColumnStart(
                        CsvText.unguarded(header.name(time.cell())),
                        dialect.units().getOrDefault(time.cell(), header.unit(time.cell())),
                        time.cell(),
                        () -> values(time, lines),
                        !time.isPlain()));
            }
            cell = time.cell();
        }
        times.values().forEach(time -> candidates.removeIf(column -> column.slot() == time.fraction()));
        return candidates;
    }

    /** A first reading learns how the dates are written, and the second reads them so. */
    private double[] values(TimeCells time, List<String> lines) {
        LineCells cells = new LineCells(dialect);
        if (!time.isPlain()) {
            lines.forEach(line -> time.read(cells.split(line), stamps, 0));
        }
        Stamps taught = stamps.restarted();
        return lines.stream()
                .mapToDouble(line -> time.read(cells.split(line), taught, 0))
                .toArray();
    }

    @Override
    public String format() {
        return "text with %s, rows from line %d".formatted(dialect.describe(), body.first() + 1);
    }

    @Override
    public List<Column> columns() {
        return sorted.signals();
    }

    @Override
    public Rows rows(List<Column> chosen) throws IOException {
        return rows(chosen, null);
    }

    /** With {@code label}, the rows have one more column, which that function gives. */
    Rows rows(List<Column> chosen, @Nullable ToDoubleFunction<LineCells> label) throws IOException {
        Lines lines = text.lines();
        for (int line = 0; line < body.first(); line++) {
            lines.next();
        }
        TimeBase clock = chosen.get(0).clock();
        int[] slots = chosen.stream().mapToInt(Column::slot).toArray();
        // Where clocks differ, a row may end before the cells of a shorter signal.
        boolean oneClock = columns().stream().allMatch(column -> column.clock().equals(clock));
        int last = IntStream.of(oneClock ? body.values() : slots).max().orElseThrow();
        RowParser.RowShape shape =
                new RowParser.RowShape(times.get(clock.slot()), clock.base(), slots, last + 1, header.width());
        return new DelimitedRows(
                text.source(),
                lines,
                new RowParser(text.source(), dialect, shape, stamps.restarted(), label),
                clock.timing(),
                head.stream().limit(body.first()).map(DelimitedRows::label).collect(Collectors.toSet()));
    }
}
