package org.ergoscope.app.recording.array;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.ergoscope.app.recording.table.Bounds;
import org.ergoscope.app.recording.table.Column;
import org.ergoscope.app.recording.table.ColumnNames;
import org.ergoscope.app.recording.table.ColumnStart;
import org.ergoscope.app.recording.table.Source;
import org.ergoscope.app.recording.table.TimeBase;
import org.ergoscope.app.recording.table.TimeColumns;
import org.ergoscope.app.recording.table.UnitText;
import org.jspecify.annotations.Nullable;

/**
 * What a file of arrays holds. Its reader adds the arrays and facts under their paths, and says what it leaves out.
 * {@link #table} then finds the signals, with their names, units and clocks, in the same way for every format.
 */
public final class ArrayTree {
    /** What the order of a file's arrays means. */
    public enum ArrayOrder {
        /** They are columns: a time stands before its signals, and the first signal is the default. */
        COLUMNS,
        /** They are columns only in the groups that {@link #keepOrder} names, and the first signal is the default. */
        CHANNELS,
        /** As written, among settings and results: the longest signal is the default. */
        WRITTEN,
        /** None, as among variables: the longest signal is the default. */
        NONE
    }

    /**
     * One array.
     *
     * @param path ends in an empty name for a matrix's column that has none
     * @param stamps whether it holds seconds since 1970
     * @param clock null unless the format itself gives it
     */
    record Member(
            NodePath path,
            @Nullable String unit,
            int slot,
            boolean stamps,
            @Nullable TimeBase clock) {}

    /** Names that say nothing of a signal, and so are dropped where something else names it. */
    public static final Pattern PLAIN_NAME =
            Pattern.compile("(?i)data|_?val(ue)?s?|samples|readings?|y|v|block\\d+_values");

    private static final int NOTED = 5;

    private final Source source;
    private final ArrayOrder order;
    private final TreeFacts facts = new TreeFacts();
    private final List<NumberArray> arrays = new ArrayList<>();
    private final List<Member> members = new ArrayList<>();
    private final Set<NodePath> tables = new HashSet<>();

    /** For each column of each matrix, its place among the members. */
    private final Map<NodePath, Map<Integer, Integer>> matrices = new LinkedHashMap<>();

    private final Set<NodePath> hidden = new HashSet<>();
    private final Set<String> skipped = new LinkedHashSet<>();

    public ArrayTree(Source source, ArrayOrder order) {
        this.source = source;
        this.order = order;
    }

    public TreeFacts facts() {
        return facts;
    }

    /** Adds a vector, which may be a signal or hold times. */
    public void add(NodePath path, NumberArray values, @Nullable String unit, boolean stamps) {
        add(new Member(path, unit, store(values), stamps, null));
    }

    /** Adds a signal whose clock the format gives. The slot of its times is one that {@link #store} gave. */
    public void addTimed(NodePath path, NumberArray values, @Nullable String unit, TimeBase clock) {
        add(new Member(path, unit, store(values), false, clock));
    }

    /** Says that a group's arrays stand in their author's order, as the fields of a record do and variables do not. */
    public void keepOrder(NodePath group) {
        tables.add(group);
    }

    /** Adds a column of a matrix, counted from 0. A list of texts nearby may name it. */
    public void addColumn(NodePath matrix, int column, NumberArray values, boolean stamps) {
        matrices.computeIfAbsent(matrix, path -> new TreeMap<>()).put(column, members.size());
        keepOrder(matrix);
        add(matrix.child(""), values, null, stamps);
    }

    /** Leaves a group's own name out of the names of its signals. */
    public void hide(NodePath group) {
        hidden.add(group);
    }

    /** Keeps an array that is no member of the tree, and gives its slot. */
    public int store(NumberArray values) {
        arrays.add(values);
        return arrays.size() - 1;
    }

    /** Leaves out something that may hold samples. {@code why} goes on from "is left out:", and ends with a way out. */
    public void skip(NodePath path, String why) {
        String name = path.depth() == 0 ? "The array" : "'" + ColumnNames.excerpt(path.toString()) + "'";
        if (skipped.size() < NOTED) {
            skipped.add(name + " is left out: " + why);
        } else if (skipped.size() == NOTED) {
            skipped.add("Further arrays are left out too.");
        }
    }

    public ArrayTable table(String format) throws IOException {
        matrices.forEach(this::label);
        members.replaceAll(this::described);
        Predicate<NodePath> ordered =
                group -> order == ArrayOrder.COLUMNS || order == ArrayOrder.WRITTEN || tables.contains(group);
        List<Column> found = new TreeClocks(source, arrays, members, facts, ordered).signals();
        if (found.isEmpty() && !skipped.isEmpty()) {
            throw source.error(
                    "There is no signal to read. " + skipped.iterator().next());
        } else if (members.isEmpty()) {
            throw source.error("It holds no array of numbers. Save the samples as a vector or a matrix.");
        }
        skipped.forEach(source::note);
        Map<Integer, NodePath> paths = members.stream().collect(Collectors.toMap(Member::slot, Member::path));
        Map<NodePath, Integer> unnamed = new HashMap<>();
        List<Column> columns = new ArrayList<>();
        for (Column column : found) {
            NodePath path = Objects.requireNonNull(paths.get(column.slot()));
            NodePath group = hidden.contains(path.parent()) ? path.parent().parent() : path.parent();
            String name = path.name().isEmpty() ? Column.unnamed(unnamed.merge(group, 1, Integer::sum)) : path.name();
            columns.add(new Column(
                    facts.named(group).child(name).toString(), column.unit(), column.slot(), column.clock()));
        }
        if (order == ArrayOrder.WRITTEN || order == ArrayOrder.NONE) {
            columns.sort(Comparator.comparingLong(
                    column -> -arrays.get(column.slot()).length()));
        }
        return new ArrayTable(source, format, arrays, columns);
    }

    private void add(Member member) {
        members.add(member);
        Bounds.checkArrays(source, members.size());
    }

    private void label(NodePath matrix, Map<Integer, Integer> places) {
        int width = Collections.max(places.keySet()) + 1;
        String own = Pattern.quote(matrix.name().replace("_values", "_items"));
        String keys = "(?i)" + own + "|.*(names?|labels?|columns|channels|signals|fields|headers?)";
        List<String> names = facts.list(matrix, keys, width);
        List<String> units = facts.list(matrix, "(?i).*units?", width);
        places.forEach((column, place) -> {
            Member member = members.get(place);
            NodePath path = names.isEmpty() ? member.path : matrix.child(names.get(column));
            members.set(
                    place,
                    new Member(path, units.isEmpty() ? null : units.get(column), member.slot, member.stamps, null));
        });
        if (!names.isEmpty() && PLAIN_NAME.matcher(matrix.name()).matches()) {
            hidden.add(matrix);
        }
    }

    /** Gives a member the unit that the facts state, and the scale and mark for missing samples that netCDF defines. */
    private Member described(Member member) {
        NodePath path = member.path.name().isEmpty() ? member.path.parent() : member.path;
        double fill = facts.number(path, "_FillValue|missing_value");
        double factor = facts.number(path, "scale_factor");
        double offset = facts.number(path, "add_offset");
        if (!Double.isNaN(fill) || !Double.isNaN(factor) || !Double.isNaN(offset)) {
            double slope = Double.isNaN(factor) ? 1 : factor;
            double shift = Double.isNaN(offset) ? 0 : offset;
            arrays.set(
                    member.slot,
                    arrays.get(member.slot).map(value -> value == fill ? Double.NaN : slope * value + shift));
        }
        double gain = facts.number(path, "(?i)y_?inc(rement)?|(vertical_)?gain|scal(e|ing)|conversion|slope");
        if (!Double.isNaN(gain) && gain != 1) {
            source.note("Signals are read as they are stored: a gain or scale among their attributes is not applied.");
        }
        boolean time = member.stamps || TimeColumns.mayBeTimeName(UnitText.bare(member.path.name()));
        String unit = member.unit != null ? member.unit : facts.unit(path, !time);
        boolean ofMatrix = member.path.name().isEmpty() && member.unit == null;
        return new Member(
                member.path,
                ofMatrix && unit != null && isFirstColumnOfTimes(member) ? null : unit,
                member.slot,
                member.stamps,
                member.clock);
    }

    /** The unit of a matrix is that of its signals. */
    private boolean isFirstColumnOfTimes(Member member) {
        Map<Integer, Integer> places = matrices.getOrDefault(member.path.parent(), Map.of());
        return places.size() > 1
                && members.get(places.values().iterator().next()).slot == member.slot
                && new ColumnStart("", null, 0, arrays.get(member.slot)::head, false).ticks();
    }
}
