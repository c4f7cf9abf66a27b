package org.ergoscope.app.recording.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Which of a table's columns tells the time, and which are signals.
 *
 * @param slot that of the column of times or counts, or {@link #NONE}
 * @param base what the reader subtracts from that column, so that large times keep their precision
 */
public record Axis(int slot, long base, Timing timing, List<Column> signals) {
    public static final int NONE = -1;

    private static final Pattern TIME =
            Pattern.compile("t|(?i:((elapsed|rel(ative)?|abs(olute)?|unix|epoch|date|sample)[ _.]?)?"
                    + "times?([ _]?stamps?)?|elapsed|epoch|zeit|temps|tiempo|tempo|tijd|tid|czas)");
    private static final Pattern ABSCISSA = Pattern.compile("(?i)|t|ts|x|x[-_ ]?(axis|value)s?|unnamed: 0");
    private static final Pattern COUNTER = Pattern.compile(
            "(?i)index|idx|samples?([ _]?(number|index|no\\.?))?|sequence|record|scan|row|no\\.?|[#ni]");

    /** For rows that have no times. */
    public static Axis even(long origin, double rate) {
        return new Axis(NONE, 0, new Timing(Timing.Kind.NOTHING, origin, 1, rate), List.of());
    }

    public static boolean isTimeName(String name) {
        return TIME.matcher(name).matches();
    }

    public static Axis find(Source source, List<Candidate> columns, Metadata metadata) {
        Optional<Candidate> counter = columns.stream()
                .filter(column -> columns.size() > 1 && isCounter(column, column.equals(columns.get(0))))
                .findFirst();
        String given = source.options().timeColumn();
        if ("none".equals(given)) {
            counter = Optional.empty();
        }
        Candidate time = given == null ? guess(source, columns, counter) : named(source, columns, given);
        List<Column> signals = new ArrayList<>();
        for (Candidate column : columns) {
            boolean anotherTime = time != null && (saysTime(column) || repeats(column, time));
            if (!column.stamps() && !anotherTime && !column.equals(time) && !counter.equals(Optional.of(column))) {
                String name = column.name().isEmpty() ? Column.unnamed(signals.size() + 1) : column.name();
                signals.add(new Column(name, column.unit(), column.slot(), 0));
            }
        }
        if (time != null) {
            long base = time.head().length == 0 || Math.abs(time.head()[0]) < 1e4 ? 0 : (long) time.head()[0];
            return new Axis(time.slot(), base, Timing.times(base, unit(source, time), metadata.rate()), signals);
        }
        Timing.Kind kind = counter.isPresent() ? Timing.Kind.COUNTS : Timing.Kind.NOTHING;
        Timing timing = new Timing(kind, Timing.nanos(metadata.start()), 1, metadata.rate());
        return new Axis(counter.map(Candidate::slot).orElse(NONE), 0, timing, signals);
    }

    private static @Nullable Candidate guess(Source source, List<Candidate> all, Optional<Candidate> counter) {
        List<Predicate<Candidate>> clues = List.of(
                column -> !column.stamps() && saysTime(column),
                Candidate::stamps,
                column -> isTimeName(Units.bare(column.name())) && column.equals(all.get(0)));
        for (Predicate<Candidate> clue : clues) {
            Optional<Candidate> found = all.stream().filter(clue).findFirst();
            if (found.isPresent()) {
                return found.get();
            }
        }
        List<Candidate> rest = new ArrayList<>(all);
        counter.ifPresent(rest::remove);
        if (rest.size() < 2) {
            return null;
        }
        Candidate first = rest.get(0);
        if (ABSCISSA.matcher(Units.bare(first.name())).matches()) {
            // Absolute times that were saved with few digits do not move at all.
            boolean stuck = Arrays.stream(first.head()).distinct().count() == 1 && first.head()[0] > 1e9;
            return stuck || first.isEven() || (counter.isEmpty() && first.rises(0.995)) ? first : null;
        }
        if (first.isEven() && (first.unit() == null || !Units.isUnit(first.unit()))) {
            source.note(
                    "Column '%s' steps evenly, so it is read as the time. If it is a signal, give --time-column none."
                            .formatted(first.name()));
            return first;
        }
        return null;
    }

    private static @Nullable Candidate named(Source source, List<Candidate> columns, String given) {
        if (given.equals("none")) {
            return null;
        }
        List<String> names = columns.stream().map(Candidate::name).toList();
        return columns.get(Names.position(source, names, given));
    }

    private static boolean saysTime(Candidate column) {
        String unit = column.unit() == null ? column.name() : column.unit();
        return (isTimeName(Units.bare(column.name()))
                        || (Units.isTime(unit) && !column.name().matches("[dh]")))
                && column.rises(0.8);
    }

    private static boolean repeats(Candidate column, Candidate time) {
        return column.name().equals(time.name()) && Arrays.equals(column.head(), time.head());
    }

    private static boolean isCounter(Candidate column, boolean first) {
        return column.counts()
                && !column.stamps()
                && !saysTime(column)
                && (first || COUNTER.matcher(column.name()).matches());
    }

    private static double unit(Source source, Candidate time) {
        if (time.stamps()) {
            return 1;
        }
        String given = source.options().timeUnit();
        String unit =
                given != null ? given : time.unit() == null && Units.isTime(time.name()) ? time.name() : time.unit();
        if (unit != null) {
            if (Double.isNaN(Units.seconds(unit))) {
                throw source.error(
                        "'%s' is not a known unit of time. Give --time-unit s, ms, us, ns, min, h or d, or --time-column none."
                                .formatted(Names.excerpt(unit)));
            }
            return Units.seconds(unit);
        }
        if (time.isSerialDate()) {
            source.note("The times look like a spreadsheet's dates, and are read as days. If not, give --time-unit.");
            return Units.seconds("d");
        }
        // Times since 1970 show their unit by their size.
        double size = time.head().length == 0 ? 0 : Math.abs(time.head()[0]);
        if (size < 1e9 && time.isWhole() && source.options().rate() == null) {
            source.note("The times are whole numbers with no unit, and are read as seconds. If not, give --time-unit.");
        }
        return size < 1e11 ? 1 : size < 1e14 ? 1e-3 : size < 1e17 ? 1e-6 : 1e-9;
    }
}
