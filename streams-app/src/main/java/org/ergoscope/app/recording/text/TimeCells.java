package org.ergoscope.app.recording.text;

import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.ergoscope.app.recording.table.TimeColumns;
import org.ergoscope.app.recording.table.UnitText;

/**
 * The cells of a row that tell one time: a number, a date and a time of day, or the parts of those, perhaps with the
 * fraction of the second in a cell of its own.
 *
 * @param cell the one that names the time, and the last of those from {@code first} on
 * @param fraction the cell that holds the fraction, or -1
 * @param tick the seconds in a count of that cell
 */
record TimeCells(TimeSpelling spelling, int first, int cell, int fraction, double tick) {
    private static final Pattern COMPACT = Pattern.compile("(19|20)\\d{10}(\\d\\d(\\d{3}|\\d{6}|[.,]\\d+)?)?");
    private static final Pattern COMPACT_DATE = Pattern.compile("(19|20)\\d\\d[01]\\d[0-3]\\d");
    private static final Pattern COMPACT_TIME = Pattern.compile("\\d{1,6}([.,]\\d+)?");
    private static final List<String> PARTS = List.of(
            "year|yyyy|yr", "month|mo|mon|mm", "day|dd", "hours?|hh|hr", "minutes?|mins?|mm", "seconds?|secs?|ss");

    enum TimeSpelling {
        NUMBER,
        STAMP,
        /** {@code 20260304,93000} */
        DIGITS,
        /** Hour, minute and second, perhaps after year, month and day. */
        PARTS
    }

    private TimeCells(TimeSpelling spelling, int first, int cell) {
        this(spelling, first, cell, -1, 0);
    }

    static TimeCells number(int cell) {
        return new TimeCells(TimeSpelling.NUMBER, cell, cell);
    }

    /** The time that starts at a cell, which is a plain number unless the first rows show more. */
    static TimeCells at(int cell, TableBody body, Header header, List<List<String>> rows) {
        TimeCells whole = whole(cell, body, header, rows);
        boolean isTime =
                whole.spelling != TimeSpelling.NUMBER || header.name(cell).matches("(?i).*(time|sec|stamp).*");
        boolean signalRemains = body.values().length > whole.cell - whole.first + 2;
        for (int near = Math.max(0, whole.first - 2); isTime && signalRemains && near <= whole.cell + 2; near++) {
            double tick = UnitText.seconds(header.name(near).replace("Millitm", "ms"));
            if (tick < 1
                    && (near < whole.first || near > whole.cell)
                    && most(rows, whole.cell, text -> !text.matches(".*:\\d\\d[.,]0*[1-9].*|\\d+[.,]0*[1-9]\\d*"))
                    && most(
                            rows,
                            near,
                            text -> text.matches("\\d{1,9}(\\.0*)?") && Double.parseDouble(text) * tick < 1)) {
                return new TimeCells(whole.spelling, whole.first, whole.cell, near, tick);
            }
        }
        return whole;
    }

    private static TimeCells whole(int cell, TableBody body, Header header, List<List<String>> rows) {
        boolean digitDate = body.kind(cell) == CellKind.NUMBER && most(rows, cell, COMPACT_DATE.asMatchPredicate());
        if ((body.kind(cell) == CellKind.DATE || digitDate) && body.kind(cell + 1) == CellKind.STAMP) {
            return new TimeCells(TimeSpelling.STAMP, cell, cell + 1);
        } else if (digitDate
                && TimeColumns.isTimeName(header.name(cell + 1))
                && most(rows, cell + 1, COMPACT_TIME.asMatchPredicate())
                && rows.stream()
                        .anyMatch(row ->
                                row.size() > cell + 1 && row.get(cell + 1).matches("\\d{5}.*"))) {
            return new TimeCells(TimeSpelling.DIGITS, cell, cell + 1);
        } else if (body.kind(cell) != CellKind.NUMBER
                || most(rows, cell, text -> COMPACT.matcher(text).matches() && Stamps.kind(text) == CellKind.STAMP)) {
            return new TimeCells(body.kind(cell).isValue() ? TimeSpelling.STAMP : TimeSpelling.NUMBER, cell, cell);
        }
        for (int from : new int[] {0, 3}) {
            int last = cell + PARTS.size() - from - 1;
            if (IntStream.rangeClosed(cell, last)
                            .allMatch(part -> header.name(part).matches("(?i)" + PARTS.get(from + part - cell)))
                    && most(rows, last - 1, text -> text.matches("\\d\\d?"))) {
                return new TimeCells(TimeSpelling.PARTS, cell, last);
            }
        }
        return number(cell);
    }

    /** A footer or a damaged row does not change how a column is written. */
    private static boolean most(List<List<String>> rows, int cell, Predicate<String> test) {
        int allowed = rows.size() / 20;
        for (List<String> row : rows) {
            if ((cell >= row.size() || !test.test(row.get(cell))) && allowed-- == 0) {
                return false;
            }
        }
        return !rows.isEmpty();
    }

    /** Whether it is one number in one cell. */
    boolean isPlain() {
        return spelling == TimeSpelling.NUMBER && fraction < 0;
    }

    /** The time less {@code base}: in seconds, unless it is plain. NaN or {@link Numbers#BAD} where there is none. */
    double read(LineCells cells, Stamps stamps, long base) {
        double whole = switch (spelling) {
            case NUMBER -> cells.number(cell, base);
            case STAMP -> cells.stamp(stamps, first, cell, base);
            case DIGITS -> {
                String time = cells.text(cell);
                int digits = time.replaceFirst("[.,].*", "").length();
                yield stamps.parse(cells.text(first) + "T" + "0".repeat(Math.max(0, 6 - digits)) + time, base);
            }
            case PARTS -> {
                String date = cell - first < 3
                        ? ""
                        : cells.text(first) + "-" + cells.text(first + 1) + "-" + cells.text(first + 2) + " ";
                yield stamps.parse(
                        date + cells.text(cell - 2) + ":" + cells.text(cell - 1) + ":" + cells.text(cell), base);
            }
        };
        return fraction >= 0 ? whole + tick * cells.number(fraction, 0) : whole;
    }
}
