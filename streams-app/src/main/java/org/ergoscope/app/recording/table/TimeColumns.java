package org.ergoscope.app.recording.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Sorts the columns of a table into times, a counter and signals, and gives each signal its clock. */
public final class TimeColumns {
    private static final Pattern TIME =
            Pattern.compile("t|(?i:_?((elapsed|rel(ative)?|abs(olute)?|unix|epoch|date|sample)[ _.]?)?"
                    + "times?([ _]?stamps?)?|elapsed|epoch|zeit|temps|tiempo|tempo|tijd|tid|czas)");

    /** A time among several, as in {@code t_slow}, {@code Time 2} or {@code currentTime}. A group is what it is of. */
    private static final Pattern QUALIFIED = Pattern.compile(
            "(?:t(?=[ _.\\dA-Z]|vec|out|t$)|(?i:time(?:stamps?)?|zeit))[ _.]*+(.+)|(.+?)(?:[ _.](?:t|(?i:time(?:stamp)?s?))|Time)");

    private static final Pattern ABSCISSA = Pattern.compile("(?i)|t|ts|x|x[-_ ]?(axis|value)s?|unnamed: 0");

    /** What pandas calls its index, which holds times unless it counts. */
    private static final Pattern INDEX = Pattern.compile("index|axis1");

    private static final Pattern COUNTER = Pattern.compile(
            "(?i)index|axis1|idx|samples?([ _]?(number|index|no\\.?))?|sequence|record|scan|row|no\\.?|[#ni]");

    /** Of a wide table without names, only so many columns are read to look for further times. */
    private static final int FEW = 16;

    private final Source source;
    private final List<ColumnStart> columns;
    private final Metadata metadata;
    private final boolean ordered;
    private final @Nullable ColumnStart counter;

    /** The columns that serve as clocks, the main one first. */
    private final Map<ColumnStart, TimeBase> clocks = new LinkedHashMap<>();

    private final List<Column> signals = new ArrayList<>();

    /**
     * Sorts the columns.
     *
     * @param named the column that {@code --time-column} names, if it is among these
     * @param ordered whether the columns stand in the order that their author gave them
     */
    public TimeColumns(
            Source source, List<ColumnStart> columns, Metadata metadata, @Nullable ColumnStart named, boolean ordered) {
        this.source = source;
        this.columns = columns;
        this.metadata = metadata;
        this.ordered = ordered;
        boolean none = "none".equals(source.options().timeColumn());
        counter = none ? null : first(this::isCounter);
        ColumnStart main = named != null || none ? named : guess();
        if (main != null) {
            clocks.put(main, clock(main));
            if (named == null) {
                findFurtherClocks(main);
            }
        }
        for (ColumnStart column : columns) {
            boolean anotherTime = main != null && (saysTime(column) || repeats(column, main));
            if (!column.stamps() && !anotherTime && !clocks.containsKey(column) && !column.equals(counter)) {
                String name = column.name().isEmpty() ? Column.unnamed(signals.size() + 1) : column.name();
                signals.add(new Column(name, column.unit(), column.slot(), clockOf(column)));
            }
        }
    }

    /** For the one table of a file, which must hold the column that {@code --time-column} names. */
    public static TimeColumns of(Source source, List<ColumnStart> columns, Metadata metadata) {
        String given = source.options().timeColumn();
        List<String> names = columns.stream().map(ColumnStart::name).toList();
        ColumnStart named =
                given == null || given.equals("none") ? null : columns.get(ColumnNames.position(source, names, given));
        return new TimeColumns(source, columns, metadata, named, true);
    }

    public static boolean isTimeName(String name) {
        return TIME.matcher(name).matches();
    }

    /** Also true of names such as {@code t_slow}, which only their values can settle. */
    public static boolean mayBeTimeName(String name) {
        return isTimeName(name)
                || QUALIFIED.matcher(name).matches()
                || INDEX.matcher(name).matches();
    }

    /** Whether a time's name says whose it is: {@code t_U} for {@code U}, or {@code t2} for {@code x2}. */
    public static boolean belongsTo(String time, String signal) {
        Matcher name = QUALIFIED.matcher(UnitText.bare(time));
        if (!name.matches()) {
            return false;
        }
        String owner = name.group(1) != null ? name.group(1) : name.group(2);
        String bare = UnitText.bare(signal);
        int start = bare.length() - owner.length();
        if (!bare.regionMatches(true, start, owner, 0, owner.length())) {
            return false;
        }
        char before = start == 0 ? ' ' : bare.charAt(start - 1);
        return Character.isDigit(owner.charAt(0)) ? !Character.isDigit(before) : !Character.isLetterOrDigit(before);
    }

    public List<Column> signals() {
        return signals;
    }

    /** The clocks that columns of times give, the main one first. */
    public List<TimeBase> clocks() {
        return List.copyOf(clocks.values());
    }

    private @Nullable ColumnStart guess() {
        List<Predicate<ColumnStart>> clues = List.of(
                column -> !column.stamps() && saysTime(column),
                column -> column.stamps() && (column.rises(0.8) || column.falls()),
                ColumnStart::stamps,
                column -> isTimeName(UnitText.bare(column.name())) && (isFirst(column) || column.falls()),
                column ->
                        isQualifiedTime(column) && !column.equals(counter) && (isFirst(column) || metadata.rate() == 0),
                column -> INDEX.matcher(column.name()).matches() && !column.counts() && column.ticks());
        for (Predicate<ColumnStart> clue : clues) {
            ColumnStart found = first(clue);
            if (found != null) {
                return found;
            }
        }
        List<ColumnStart> rest = new ArrayList<>(columns);
        rest.remove(counter);
        if (rest.size() < 2 || (!ordered && metadata.rate() > 0)) {
            return null;
        }
        ColumnStart first = rest.get(0);
        if (ABSCISSA.matcher(UnitText.bare(first.name())).matches()) {
            // Absolute times that were saved with few digits do not move at all.
            boolean stuck = Arrays.stream(first.head()).distinct().count() == 1 && first.head()[0] > 1e9;
            return stuck || first.isEven() || (counter == null && first.rises(0.995)) ? first : null;
        }
        boolean placed = ordered || first.name().equals("arr_0");
        if (placed && (first.unit() == null || !UnitText.isUnit(first.unit())) && first.isEven()) {
            source.note(
                    "Column '%s' steps evenly, so it is read as the time. If it is a signal, give --time-column none."
                            .formatted(ColumnNames.excerpt(first.name())));
            return first;
        }
        return null;
    }

    /**
     * A further column of times is a clock if it is named like the main one and differs from it, or if it ticks at
     * another pace. Otherwise it only tells the main clock's time in another way.
     */
    private void findFurtherClocks(ColumnStart main) {
        double pace = main.meanStep()
                * Objects.requireNonNull(clocks.get(main)).timing().unit();
        for (ColumnStart column : columns) {
            String name = UnitText.bare(column.name());
            boolean alike = !name.isEmpty() && stem(name).equals(stem(UnitText.bare(main.name())));
            boolean qualified = isQualifiedTime(column);
            boolean owned = qualified && columns.stream().anyMatch(other -> belongsTo(name, other.name()));
            boolean told = column.stamps() || saysTime(column);
            boolean unitKnown = column.unit() == null || UnitText.isTime(column.unit());
            boolean mayBeTime = told || owned || (alike && (qualified || column.isEven()));
            if (column.equals(main) || !unitKnown || !mayBeTime || !column.ticks()) {
                doubtUnnamed(column, main);
                continue;
            }
            if (Arrays.equals(column.head(), main.head())) {
                clocks.put(column, clocks.get(main));
            } else if (alike || owned) {
                clocks.put(column, clock(column));
            } else if (column.stamps() == main.stamps() && leadsSignals(column)) {
                TimeBase clock = clock(column);
                if (Math.abs(column.meanStep() * clock.timing().unit() / pace - 1) > 0.05) {
                    clocks.put(column, clock);
                }
            }
        }
    }

    /** Without names, a second clock cannot be told from a ramp. */
    private void doubtUnnamed(ColumnStart column, ColumnStart main) {
        int at = columns.subList(0, Math.min(columns.size() - 1, FEW)).indexOf(column);
        boolean placed = at > 1;
        if (placed && column.name().isEmpty() && !column.equals(main) && column.isEven() && !repeats(column, main)) {
            source.note(
                    "Column %d of the table steps evenly, but is read as a signal. If it holds the times of the next, give --time-column %1$d."
                            .formatted(at + 1));
        }
    }

    private boolean leadsSignals(ColumnStart time) {
        int at = columns.indexOf(time);
        return !ordered || (at > 0 && at < columns.size() - 1 && !clocks.containsKey(columns.get(at - 1)));
    }

    /** The time that bears the signal's name, or else the nearest on the side where the table has its times. */
    private TimeBase clockOf(ColumnStart signal) {
        if (clocks.isEmpty()) {
            Timing.Kind kind = counter != null ? Timing.Kind.COUNTS : Timing.Kind.NOTHING;
            return new TimeBase(counter != null ? counter.slot() : TimeBase.NONE, 0, metadata.timing(kind));
        }
        List<ColumnStart> times = List.copyOf(clocks.keySet());
        ColumnStart found = times.stream()
                .filter(time -> times.size() > 1 && belongsTo(time.name(), signal.name()))
                .findFirst()
                .orElse(null);
        if (found == null && times.size() > 1 && ordered) {
            boolean trailing =
                    !clocks.containsKey(columns.get(0)) && clocks.containsKey(columns.get(columns.size() - 1));
            int step = trailing ? 1 : -1;
            for (int at = columns.indexOf(signal); found == null && at >= 0 && at < columns.size(); at += step) {
                found = clocks.containsKey(columns.get(at)) ? columns.get(at) : null;
            }
        } else if (found == null && clocks.values().stream().distinct().count() > 1) {
            source.note("Both '%s' and '%s' could hold the times. The first is used: choose with --time-column."
                    .formatted(
                            ColumnNames.excerpt(times.get(0).name()),
                            ColumnNames.excerpt(times.get(1).name())));
        }
        return Objects.requireNonNull(clocks.get(found == null ? times.get(0) : found));
    }

    private @Nullable ColumnStart first(Predicate<ColumnStart> test) {
        return columns.stream().filter(test).findFirst().orElse(null);
    }

    private boolean isFirst(ColumnStart column) {
        return ordered && column.equals(columns.get(0));
    }

    /** A name up to its first number, as {@code Time} in {@code Time 2} or {@code Time.1}. */
    private static String stem(String name) {
        return name.replaceFirst("(?s)[ _.]*+\\d.*", "");
    }

    private static boolean saysTime(ColumnStart column) {
        String unit = column.unit() == null ? column.name() : column.unit();
        return (isTimeName(UnitText.bare(column.name()))
                        || (UnitText.isTime(unit) && !column.name().matches("[dh]")))
                && column.rises(0.8);
    }

    /** Names such as {@code t_wall} are given to temperatures too, so those must step evenly. */
    private static boolean isQualifiedTime(ColumnStart column) {
        String name = UnitText.bare(column.name());
        return QUALIFIED.matcher(name).matches()
                && (column.unit() == null || UnitText.isTime(column.unit()))
                && column.ticks()
                && (column.isEven() || name.matches("(?i).*(time|zeit).*"));
    }

    private static boolean repeats(ColumnStart column, ColumnStart time) {
        return column.name().equals(time.name()) && column.startsLike(time);
    }

    private boolean isCounter(ColumnStart column) {
        boolean placed = columns.size() > 1
                ? isFirst(column)
                        || ((ordered || column.name().length() > 1)
                                && COUNTER.matcher(column.name()).matches())
                : INDEX.matcher(column.name()).matches();
        return placed && !column.stamps() && column.counts() && !saysTime(column);
    }

    private TimeBase clock(ColumnStart time) {
        long base = time.head().length == 0 || Math.abs(time.head()[0]) < 1e4 ? 0 : (long) time.head()[0];
        return new TimeBase(time.slot(), base, Timing.times(base, unit(time), metadata.rate()));
    }

    private double unit(ColumnStart time) {
        if (time.stamps()) {
            return 1;
        }
        String given = source.options().timeUnit();
        String unit =
                given != null ? given : time.unit() == null && UnitText.isTime(time.name()) ? time.name() : time.unit();
        if (unit != null) {
            if (Double.isNaN(UnitText.seconds(unit))) {
                throw source.error(
                        "'%s' is not a known unit of time. Give --time-unit s, ms, us, ns, min, h or d, or --time-column none."
                                .formatted(ColumnNames.excerpt(unit)));
            }
            return UnitText.seconds(unit);
        }
        if (time.isSerialDate()) {
            source.note(
                    "The times look like a spreadsheet's or MATLAB's dates, and are read as days. If not, give --time-unit.");
            return UnitText.seconds("d");
        }
        // Times since 1970 show their unit by their size.
        double size = time.head().length == 0 ? 0 : Math.abs(time.head()[0]);
        if (size > 1.9e13 && size < 2.1e13 && !source.options().ignoreTimes()) {
            throw source.error(
                    "The times look like dates written as one number. Save them as ISO 8601, or give --ignore-times with --rate.");
        }
        if (size < 1e9 && time.isWhole() && source.options().rate() == null) {
            source.note("The times are whole numbers with no unit, and are read as seconds. If not, give --time-unit.");
        }
        return size < 1e11 ? 1 : size < 1e14 ? 1e-3 : size < 1e17 ? 1e-6 : 1e-9;
    }
}
