package org.ergoscope.app.recording.array;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.ergoscope.app.recording.array.ArrayTree.Member;
import org.ergoscope.app.recording.table.Column;
import org.ergoscope.app.recording.table.ColumnNames;
import org.ergoscope.app.recording.table.ColumnStart;
import org.ergoscope.app.recording.table.Source;
import org.ergoscope.app.recording.table.TimeBase;
import org.ergoscope.app.recording.table.TimeColumns;
import org.ergoscope.app.recording.table.Timing;
import org.jspecify.annotations.Nullable;

/**
 * Finds the clock of each signal in an {@link ArrayTree}. Arrays of one length in one group are sorted as the columns
 * of a table are. A signal that finds no times there takes the nearest that fit it, or else the nearest stated rate.
 */
final class TreeClocks {
    /** A file that was cut leaves a signal and its times unequal by no more than this share. */
    private static final double UNEQUAL = 0.1;

    private record Siblings(NodePath group, long length) {}

    /** A vector of times. */
    private record TimeVector(NodePath path, long length, TimeBase clock, boolean named, boolean hasSignals) {}

    private final Source source;
    private final List<NumberArray> arrays;
    private final TreeFacts facts;
    private final Map<Integer, Member> members = new LinkedHashMap<>();
    private final Map<Integer, Column> signals = new HashMap<>();
    private final Map<Integer, TimeVector> times = new LinkedHashMap<>();
    private final Set<Integer> used = new HashSet<>();

    /** Arrays that it works out are appended to {@code arrays}. */
    TreeClocks(
            Source source, List<NumberArray> arrays, List<Member> all, TreeFacts facts, Predicate<NodePath> ordered) {
        this.source = source;
        this.arrays = arrays;
        this.facts = facts;
        Map<Siblings, List<Member>> sets = new LinkedHashMap<>();
        Set<NodePath> occupied = new HashSet<>();
        for (Member member : all) {
            members.put(member.slot(), member);
            occupied.addAll(member.path().upwards());
            if (member.clock() == null) {
                Siblings siblings = new Siblings(member.path().parent(), length(member.slot()));
                sets.computeIfAbsent(siblings, key -> new ArrayList<>()).add(member);
            }
        }
        facts.settle(occupied);
        sets.forEach((siblings, set) -> sort(siblings, set, ordered.test(siblings.group)));
        String given = source.options().timeColumn();
        if (given != null && !given.equals("none") && times.values().stream().noneMatch(TimeVector::named)) {
            throw ColumnNames.absent(source, names(all), given);
        }
    }

    /** In the order in which they were added. */
    List<Column> signals() throws IOException {
        List<Column> found = new ArrayList<>();
        for (Member member : members.values()) {
            Column signal = signals.get(member.slot());
            if (member.clock() != null) {
                found.add(new Column(member.path().name(), member.unit(), member.slot(), member.clock()));
            } else if (signal != null) {
                found.add(new Column(signal.name(), signal.unit(), signal.slot(), clock(member.path(), signal)));
            }
        }
        for (TimeVector time : times.values()) {
            if (!time.hasSignals && !used.contains(time.clock.slot()) && !found.isEmpty()) {
                source.note("No signal is as long as '%s', so its times are not used."
                        .formatted(ColumnNames.excerpt(time.path.toString())));
            }
        }
        return found;
    }

    private void sort(Siblings siblings, List<Member> set, boolean ordered) {
        List<ColumnStart> candidates = set.stream()
                .map(member -> new ColumnStart(
                        member.path().name(),
                        member.unit(),
                        member.slot(),
                        arrays.get(member.slot())::head,
                        member.stamps()))
                .toList();
        String given = source.options().timeColumn();
        int named = given == null || given.equals("none") ? -1 : ColumnNames.find(source, names(set), given);
        TimeColumns sorted = new TimeColumns(
                source,
                candidates,
                facts.about(siblings.group).metadata(),
                named < 0 ? null : candidates.get(named),
                ordered);
        sorted.signals().forEach(signal -> signals.put(signal.slot(), signal));
        for (TimeBase clock : sorted.clocks()) {
            NodePath path = Objects.requireNonNull(members.get(clock.slot())).path();
            times.put(
                    clock.slot(),
                    new TimeVector(
                            path,
                            siblings.length,
                            clock,
                            named >= 0,
                            !sorted.signals().isEmpty()));
        }
    }

    private TimeBase clock(NodePath path, Column signal) throws IOException {
        TreeFacts.Stated stated = facts.about(path);
        double rate = stated.metadata().rate();
        long length = length(signal.slot());
        TimeVector time = times.get(signal.clock().slot());
        if (time == null || (!time.named && source.options().timeColumn() != null)) {
            time = nearest(path, other -> other.length == length, rate > 0 ? stated.depth() : -1);
        }
        if (time != null && (time.named || !overrules(stated, time))) {
            return use(time, rate);
        }
        TimeVector unequal =
                nearest(path, other -> other.length != length && !other.hasSignals && isAbove(other, path), -1);
        if (time == null && unequal != null) {
            if (unequal.length > 1 && length % unequal.length == 0) {
                return blocks(signal, unequal, rate);
            } else if (rate == 0 && Math.abs(unequal.length - length) <= Math.max(1, UNEQUAL * length)) {
                return use(unequal, 0);
            }
        }
        TimeBase own = signal.clock();
        boolean counted = own.timing().kind() == Timing.Kind.COUNTS;
        Timing timing = stated.metadata().timing(counted ? Timing.Kind.COUNTS : Timing.Kind.NOTHING);
        return new TimeBase(counted ? own.slot() : TimeBase.NONE, 0, timing);
    }

    /** Times that belong to another group's signals are passed over where a rate is stated at least as near. */
    private @Nullable TimeVector nearest(NodePath signal, Predicate<TimeVector> fits, int rateDepth) {
        Comparator<TimeVector> closeness = Comparator.comparing(TimeVector::named)
                .thenComparing(time -> TimeColumns.belongsTo(time.path.name(), signal.name()))
                .thenComparing(time -> time.path.shared(signal))
                .thenComparing(time -> isAbove(time, signal))
                .thenComparing(time -> !time.hasSignals);
        List<TimeVector> fitting = times.values().stream()
                .filter(fits)
                .filter(time ->
                        time.named || !time.hasSignals || isAbove(time, signal) || time.path.shared(signal) > rateDepth)
                .toList();
        TimeVector best = fitting.stream().max(closeness).orElse(null);
        if (best != null && !best.named && !isAbove(best, signal) && (best.hasSignals || fitting.size() > 1)) {
            source.note("'%s' has no times of its own, and takes those of '%s'. If that is wrong, give --time-column."
                    .formatted(ColumnNames.excerpt(signal.toString()), ColumnNames.excerpt(best.path.toString())));
        }
        return best;
    }

    /** A rate that is stated nearer to a signal than the times are wins where the two differ. */
    private boolean overrules(TreeFacts.Stated stated, TimeVector time) {
        double rate = stated.metadata().rate();
        if (rate == 0 || stated.depth() < time.path.depth() || Math.abs(rate * usualStep(time) - 1) < 0.01) {
            return false;
        }
        source.note("A signal's own rate differs from the times in '%s', and is used. Give --time-column to use them."
                .formatted(ColumnNames.excerpt(time.path.toString())));
        used.add(time.clock.slot());
        return true;
    }

    private TimeBase use(TimeVector time, double stated) {
        used.add(time.clock.slot());
        Timing timing = time.clock.timing();
        return new TimeBase(
                time.clock.slot(),
                time.clock.base(),
                new Timing(timing.kind(), timing.origin(), timing.unit(), stated, null));
    }

    /** A program that reads its instrument in blocks may save one time for each. */
    private TimeBase blocks(Column signal, TimeVector time, double stated) throws IOException {
        used.add(time.clock.slot());
        long size = length(signal.slot()) / time.length;
        Double given = source.options().rate();
        double rate = given != null ? given : stated > 0 ? stated : Timing.rounded(usualStep(time) / size, 1e-5);
        Timing timing = time.clock.timing();
        NumberArray starts = arrays.get(time.clock.slot());
        double[] start = new double[1];
        SpooledColumn firstSamples = new SpooledColumn(source);
        SpooledColumn startSteps = new SpooledColumn(source);
        for (long block = 0; block < time.length; block++) {
            firstSamples.add((double) (block * size));
            starts.read(block, 1, time.clock.base(), start, 0);
            startSteps.add(start[0] * timing.unit() * rate);
        }
        arrays.add(new BurstCounts(arrays.get(signal.slot()), firstSamples, startSteps));
        String doubt = "'%s' has one time for every %d samples, and each is read as the start of a block%s"
                .formatted(
                        ColumnNames.excerpt(time.path.toString()),
                        size,
                        stated > 0 ? "." : " that lasts until the next. If there are pauses, give --rate.");
        long origin = timing.origin() + Timing.nanos(startSteps.get(0) / rate);
        return new TimeBase(arrays.size() - 1, 0, new Timing(Timing.Kind.COUNTS, origin, 1, rate, doubt));
    }

    /** In seconds. */
    private double usualStep(TimeVector time) {
        ColumnStart column = new ColumnStart("", null, 0, arrays.get(time.clock.slot())::head, false);
        return Math.abs(column.medianStep()) * time.clock.timing().unit();
    }

    private static boolean isAbove(TimeVector time, NodePath signal) {
        return time.path.parent().shared(signal) == time.path.parent().depth();
    }

    private long length(int slot) {
        return arrays.get(slot).length();
    }

    private static List<String> names(List<Member> set) {
        return set.stream().map(member -> member.path().toString()).toList();
    }
}
