package org.ergoscope.app.recording.text;

import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ergoscope.app.recording.table.TimeColumns;
import org.ergoscope.app.recording.table.UnitText;
import org.ergoscope.app.recording.text.LineCells.Kind;

/**
 * The cells of a row that tell one time: a number, a date and a time of day, or the parts of those, perhaps with the
 * fraction of the second in a cell of its own.
 *
 * @param cell the one that names the time, and the last but for the fraction
 * @param fraction the seconds in a count of the cell after it, or 0 if that is no part of the time
 */
record TimeCells(Spelling spelling, int first, int cell, double fraction) {
    private static final Pattern COMPACT = Pattern.compile("(19|20)\\d{10}(\\d\\d(\\d{3}|\\d{6}|[.,]\\d+)?)?");
    private static final Pattern COMPACT_DATE = Pattern.compile("(19|20)\\d\\d[01]\\d[0-3]\\d");
    private static final Pattern COMPACT_TIME = Pattern.compile("\\d{1,6}([.,]\\d+)?");
    private static final List<String> PARTS = List.of(
            "year|yyyy|yr", "month|mo|mon|mm", "day|dd", "hours?|hh|hr", "minutes?|mins?|mm", "seconds?|secs?|ss");

    enum Spelling {
        NUMBER,
        STAMP,
        /** {@code 20260304,93000} */
        DIGITS,
        /** Hour, minute and second, perhaps after year, month and day. */
        PARTS
    }

    static TimeCells number(int cell) {
        return new TimeCells(Spelling.NUMBER, cell, cell, 0);
    }

    /** The time that starts at a cell, which is a plain number unless the first rows show more. */
    static TimeCells at(int cell, Body body, Header header, List<List<String>> rows) {
        TimeCells whole = whole(cell, body, header, rows);
        String next =
                header.name(whole.cell + 1).replaceFirst("(?i)^millitm$", "ms").replaceFirst("(?i)sec$", "second");
        double unit = UnitText.seconds(next.replaceFirst("(?i)^([mun])second$", "$1s"));
        boolean fraction = unit < 1
                && (whole.spelling != Spelling.NUMBER || header.name(cell).matches("(?i).*(time|sec|stamp).*"))
                && all(rows, whole.cell, text -> !text.matches(".*\\d[.,]\\d*[1-9]\\d*"))
                && all(rows, whole.cell + 1, text -> text.matches("\\d{1,9}") && Long.parseLong(text) * unit < 1);
        return fraction ? new TimeCells(whole.spelling, whole.first, whole.cell, unit) : whole;
    }

    private static TimeCells whole(int cell, Body body, Header header, List<List<String>> rows) {
        boolean digitDate = body.kind(cell) == Kind.NUMBER && all(rows, cell, COMPACT_DATE.asMatchPredicate());
        if ((body.kind(cell) == Kind.DATE || digitDate) && body.kind(cell + 1) == Kind.STAMP) {
            return new TimeCells(Spelling.STAMP, cell, cell + 1, 0);
        } else if (digitDate
                && TimeColumns.isTimeName(header.name(cell + 1))
                && all(rows, cell + 1, COMPACT_TIME.asMatchPredicate())
                && rows.stream()
                        .anyMatch(row ->
                                row.size() > cell + 1 && row.get(cell + 1).matches("\\d{5}.*"))) {
            return new TimeCells(Spelling.DIGITS, cell, cell + 1, 0);
        } else if (body.kind(cell) != Kind.NUMBER
                || all(rows, cell, text -> COMPACT.matcher(text).matches() && Stamps.kind(text) == Kind.STAMP)) {
            return new TimeCells(body.kind(cell).isValue() ? Spelling.STAMP : Spelling.NUMBER, cell, cell, 0);
        }
        for (int from : new int[] {0, 3}) {
            int last = cell + PARTS.size() - from - 1;
            if (IntStream.rangeClosed(cell, last)
                            .allMatch(part -> header.name(part).matches("(?i)" + PARTS.get(from + part - cell)))
                    && all(rows, last - 1, text -> text.matches("\\d\\d?"))) {
                return new TimeCells(Spelling.PARTS, cell, last, 0);
            }
        }
        return number(cell);
    }

    private static boolean all(List<List<String>> rows, int cell, Predicate<String> test) {
        Supplier<Stream<String>> texts =
                () -> rows.stream().filter(row -> cell < row.size()).map(row -> row.get(cell));
        return texts.get().allMatch(test) && texts.get().findAny().isPresent();
    }

    int last() {
        return fraction > 0 ? cell + 1 : cell;
    }

    /** Whether it is one number in one cell. */
    boolean isPlain() {
        return spelling == Spelling.NUMBER && fraction == 0;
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
        return fraction > 0 ? whole + fraction * cells.number(cell + 1, 0) : whole;
    }
}
