package org.ergoscope.app.recording.text;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ergoscope.app.recording.array.ArrayTable;
import org.ergoscope.app.recording.array.ArrayTree;
import org.ergoscope.app.recording.array.NumberArray;
import org.ergoscope.app.recording.array.SpooledColumn;
import org.ergoscope.app.recording.table.Bounds;
import org.ergoscope.app.recording.table.Column;
import org.ergoscope.app.recording.table.RowChunk;
import org.ergoscope.app.recording.table.Rows;
import org.ergoscope.app.recording.table.Source;
import org.ergoscope.app.recording.table.Table;
import org.ergoscope.app.recording.table.TimeBase;
import org.ergoscope.app.recording.table.UnitText;
import org.jspecify.annotations.Nullable;

/**
 * A table in which a cell says which signal its row belongs to, as in {@code time,channel,value} and InfluxDB's exports.
 * One pass sorts the rows into the temporary file, each signal with its own times.
 */
final class LongForm {
    /** The names of a column or field whose text tells signals apart. */
    static final Pattern LABEL = Pattern.compile("(?i)_?(channel|chan|ch|signal|sensor|tag|variable|metric|field|series"
            + "|measurement|param(eter)?|quantity|item|pv|topic|entity)([ _]?(name|id|no|number))?|name|key|label");

    /** One signal's rows. */
    private record Labelled(List<String> label, String unit, SpooledColumn times, List<SpooledColumn> values) {}

    private final Source source;
    private final int[] labelCells;
    private final int unitCell;

    /** Whether the labels' columns have names that could as well stand for the phases of a test. */
    private final boolean vague;

    private final List<Column> values;
    private final Map<List<String>, Integer> numbers = new HashMap<>();
    private final List<Labelled> found = new ArrayList<>();

    private LongForm(Source source, int[] labelCells, int unitCell, boolean vague, List<Column> values) {
        this.source = source;
        this.labelCells = labelCells;
        this.unitCell = unitCell;
        this.vague = vague;
        this.values = values;
    }

    /** Null if the first rows show no column of labels. */
    static @Nullable LongForm find(
            Source source, TableBody body, Header header, List<List<String>> rows, List<Column> signals) {
        if (signals.isEmpty() || signals.stream().map(Column::clock).distinct().count() > 1) {
            return null;
        }
        int time = signals.get(0).clock().slot();
        int[] cells = IntStream.range(0, body.kinds().size()).toArray();
        int unitCell = IntStream.of(cells)
                .filter(cell ->
                        body.kind(cell) == CellKind.TEXT && header.name(cell).matches("(?i)units?"))
                .findFirst()
                .orElse(-1);
        boolean influx = IntStream.of(cells).anyMatch(cell -> header.name(cell).equals("_measurement"));
        boolean plainValue = signals.stream()
                .anyMatch(signal -> ArrayTree.PLAIN_NAME.matcher(signal.name()).matches());
        int[] labels = IntStream.of(cells)
                .filter(cell -> {
                    String name = header.name(cell);
                    boolean named = LABEL.matcher(name).matches();
                    if (body.kind(cell) == CellKind.TEXT) {
                        return cell != unitCell
                                && recurs(rows, cell)
                                && (named || influx || sharesTimes(rows, cell, time));
                    }
                    return (named || name.matches("(?i)(.*[ _])?id"))
                            && signals.size() > 1
                            && recurs(rows, cell)
                            && rows.stream().allMatch(row -> at(row, cell).matches("\\d+"))
                            && ((named && plainValue) || sharesTimes(rows, cell, time));
                })
                .toArray();
        List<Column> values = signals.stream()
                .filter(signal -> Arrays.binarySearch(labels, signal.slot()) < 0)
                .toList();
        if (labels.length == 0 || values.isEmpty()) {
            return null;
        } else if (!source.options().follow()) {
            boolean vague = IntStream.of(labels)
                    .allMatch(cell -> header.name(cell).matches("(?i)name|key|label|tag|item|series|measurement"));
            return new LongForm(source, labels, unitCell, vague, values);
        } else if (IntStream.of(labels).anyMatch(cell -> distinct(rows, cell) > 1)) {
            throw source.cannotFollow("A table with a row for each channel");
        }
        return null;
    }

    private static boolean recurs(List<List<String>> rows, int cell) {
        return 2 * distinct(rows, cell) <= rows.size();
    }

    private static long distinct(List<List<String>> rows, int cell) {
        return rows.stream().map(row -> at(row, cell)).distinct().count();
    }

    /** Whether many rows share a time, and only this cell tells them apart. */
    private static boolean sharesTimes(List<List<String>> rows, int cell, int time) {
        long pairs = rows.stream()
                .map(row -> List.of(at(row, cell), at(row, time)))
                .distinct()
                .count();
        return time >= 0 && distinct(rows, time) < 0.95 * rows.size() && pairs >= 0.99 * rows.size();
    }

    private static String at(List<String> row, int cell) {
        return cell >= 0 && cell < row.size() ? row.get(cell) : "";
    }

    Table read(DelimitedTable table) throws IOException {
        Rows rows = table.rows(values, this::number);
        boolean timed = values.get(0).clock().slot() != TimeBase.NONE;
        RowChunk chunk = new RowChunk(values.size() + 1);
        int changes = 0;
        boolean overlap = false;
        double lastLabel = 0;
        double lastTime = Double.NaN;
        for (rows.read(chunk); chunk.size > 0; chunk.size = 0, rows.read(chunk)) {
            for (int row = 0; row < chunk.size; row++) {
                double label = chunk.values[values.size()][row];
                if (label != lastLabel) {
                    overlap |= ++changes >= found.size() || !timed || chunk.times[row] <= lastTime;
                }
                lastLabel = label;
                lastTime = chunk.times[row];
                if (!Double.isNaN(label)) {
                    add(found.get((int) label), chunk, row);
                }
            }
        }
        if (found.size() > 1 && !overlap && vague && source.isRepeatable()) {
            source.note(
                    "The labels in cell %d follow each other in time, and are read as phases of one signal. If they are channels, name their column 'channel'."
                            .formatted(labelCells[0] + 1));
            return table;
        }
        return signals(table.format());
    }

    private static void add(Labelled signal, RowChunk chunk, int row) throws IOException {
        signal.times.add(chunk.times[row]);
        for (int column = 0; column < signal.values.size(); column++) {
            signal.values.get(column).add(chunk.values[column][row]);
        }
    }

    private double number(LineCells cells) {
        List<String> label = IntStream.of(labelCells).mapToObj(cells::text).toList();
        return numbers.computeIfAbsent(label, key -> {
            Bounds.checkArrays(source, (found.size() + 1) * (values.size() + 1));
            found.add(new Labelled(
                    key,
                    unitCell < 0 ? "" : cells.text(unitCell),
                    new SpooledColumn(source, values.get(0).clock().base()),
                    values.stream().map(value -> new SpooledColumn(source)).toList()));
            return found.size() - 1;
        });
    }

    /** A signal is named by the parts of its label that differ, and by its column unless that is the only one. */
    private Table signals(String format) {
        int[] differing = IntStream.range(0, labelCells.length)
                .filter(part -> found.stream()
                        .anyMatch(signal -> !signal.label
                                .get(part)
                                .equals(found.get(0).label.get(part))))
                .toArray();
        List<NumberArray> arrays = new ArrayList<>();
        List<Column> columns = new ArrayList<>();
        TimeBase shared = values.get(0).clock();
        // A misspelt label must not become the default signal.
        long longest =
                found.stream().mapToLong(signal -> signal.times.length()).max().orElse(0);
        found.sort(Comparator.comparing(signal -> signal.times.length() < longest / 50));
        for (Labelled signal : found) {
            if (signal.times.length() == 1 && longest > 1) {
                source.note("Some channels have a single row. If their names are misspelt, mend them.");
            }
            TimeBase clock = shared.slot() == TimeBase.NONE
                    ? shared
                    : new TimeBase(arrays.size(), shared.base(), shared.timing());
            arrays.add(signal.times);
            String label = IntStream.of(differing).mapToObj(signal.label::get).collect(Collectors.joining("/"));
            for (int i = 0; i < values.size(); i++) {
                Column value = values.get(i);
                String name = label.isEmpty() ? value.name() : values.size() == 1 ? label : label + "/" + value.name();
                String unit =
                        !signal.unit.isEmpty() ? signal.unit : value.unit() != null ? value.unit() : UnitText.in(label);
                columns.add(new Column(name, unit, arrays.size(), clock));
                arrays.add(signal.values.get(i));
            }
        }
        return new ArrayTable(source, format + (found.size() > 1 ? ", a row for each channel" : ""), arrays, columns);
    }
}
