package org.ergoscope.app.recording.text;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.ergoscope.app.recording.table.Axis;
import org.ergoscope.app.recording.table.Candidate;
import org.ergoscope.app.recording.table.Column;
import org.ergoscope.app.recording.table.CsvText;
import org.ergoscope.app.recording.table.Names;
import org.ergoscope.app.recording.table.ReadOptions.DateOrder;
import org.ergoscope.app.recording.table.Rows;
import org.ergoscope.app.recording.table.Source;
import org.ergoscope.app.recording.table.Table;
import org.ergoscope.app.recording.text.Cells.Kind;
import org.jspecify.annotations.Nullable;

/** Delimited text. Its first lines give the {@link Dialect}, then the {@link Body}, the {@link Header} and the axis. */
final class DelimitedTable implements Table {
    private static final int MOST_COLUMNS = 2000;

    private final Text text;
    private final List<String> head;
    private final Dialect dialect;
    private final Body body;
    private final Header header;
    private final Axis axis;
    private @Nullable DateOrder dateOrder;

    DelimitedTable(Text text) throws IOException {
        this.text = text;
        Source source = text.source();
        head = text.head();
        dialect = Dialect.detect(source, head);
        body = Body.find(source, head, new Cells(dialect));
        if (body.kinds().size() > MOST_COLUMNS) {
            throw source.error(body.first() + 1, "The line has over 2,000 cells. Save one row of samples per line.");
        }
        header = new Header(head, body, dialect);
        dateOrder = source.options().dateOrder();
        axis = Axis.find(source, candidates(), header.metadata());
        noteWords();
    }

    /** A column of numbers in a form that is not read must not vanish unseen. */
    private void noteWords() {
        Cells cells = new Cells(dialect).split(head.get(body.first()));
        for (int cell = 0; cell < body.kinds().size(); cell++) {
            if (body.kind(cell) == Kind.TEXT && cells.looksNumeric(cell)) {
                text.source()
                        .note("Cell %d of each row is left out, since '%s' is no plain number or known form of time."
                                .formatted(cell + 1, Names.excerpt(cells.text(cell))));
            }
        }
    }

    private List<Candidate> candidates() {
        List<Integer> slots = new ArrayList<>();
        for (int cell = 0; cell < Math.min(header.width(), MOST_COLUMNS); cell++) {
            boolean mereDate = body.kind(cell) == Kind.DATE && body.kinds().contains(Kind.STAMP);
            if ((body.kind(cell).isValue() && !mereDate) || (body.kind(cell) == Kind.EMPTY && header.announces(cell))) {
                slots.add(cell);
            }
        }
        List<String> rows = head.subList(body.first(), Math.min(head.size(), body.first() + Candidate.HEAD));
        double[][] values = new double[slots.size()][rows.size()];
        Cells cells = new Cells(dialect);
        Stamps stamps = new Stamps(dateOrder);
        for (int row = 0; row < rows.size(); row++) {
            cells.split(rows.get(row));
            for (int i = 0; i < slots.size(); i++) {
                int cell = slots.get(i);
                values[i][row] = isStamp(cell) ? cells.stamp(stamps, firstCell(cell), cell, 0) : cells.number(cell, 0);
            }
        }
        dateOrder = stamps.order();
        List<Candidate> candidates = new ArrayList<>();
        for (int i = 0; i < slots.size(); i++) {
            int cell = slots.get(i);
            candidates.add(new Candidate(
                    CsvText.unguarded(header.name(cell)), header.unit(cell), cell, values[i], isStamp(cell)));
        }
        return candidates;
    }

    private boolean isStamp(int cell) {
        return cell >= 0 && (body.kind(cell) == Kind.STAMP || body.kind(cell) == Kind.DATE);
    }

    /** A time of day takes its date from the cell before it. */
    private int firstCell(int stamp) {
        return stamp > 0 && body.kind(stamp - 1) == Kind.DATE && body.kind(stamp) == Kind.STAMP ? stamp - 1 : stamp;
    }

    @Override
    public String format() {
        return "text with %s, rows from line %d".formatted(dialect.describe(), body.first() + 1);
    }

    @Override
    public List<Column> columns() {
        return axis.signals();
    }

    @Override
    public Rows rows(List<Column> chosen) throws IOException {
        Lines lines = text.lines();
        for (int line = 0; line < body.first(); line++) {
            lines.next();
        }
        int[] values = body.values();
        RowParser parser = new RowParser(
                text.source(),
                dialect,
                new RowParser.Clock(
                        axis.slot(),
                        firstCell(axis.slot()),
                        axis.base(),
                        isStamp(axis.slot()) ? new Stamps(dateOrder) : null),
                chosen.stream().mapToInt(Column::slot).toArray(),
                values[values.length - 1] + 1,
                header.width());
        return new DelimitedRows(
                text.source(),
                lines,
                parser,
                axis.timing(),
                head.stream().limit(body.first()).map(DelimitedRows::label).collect(Collectors.toSet()));
    }
}
