package org.ergoscope.app.recording.array;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ergoscope.app.recording.table.Bounds;
import org.ergoscope.app.recording.table.Metadata;
import org.jspecify.annotations.Nullable;

/**
 * The single numbers, texts and lists of texts in a file of arrays. An attribute counts as a fact under its owner, so
 * the attribute {@code rate} of {@code run/I} is the fact {@code run/I/rate}. The nearest fact holds for a signal.
 */
public final class TreeFacts {
    private static final int MOST_FACTS = 100_000;
    private static final int LONGEST = 250;
    private static final Pattern UNIT = Pattern.compile("(?i)(y|vertical)?[ _]?units?(_string)?");

    /** Groups in which a plain {@code rate} is the sample rate, unlike in {@code flow}. */
    private static final Pattern SETTINGS =
            Pattern.compile("(?i).*(meta|conf|head|info|set|acq|daq|adc|param|sampl|attr|prop|scope|tim|clock"
                    + "|signal|record|source|device|stream|audio|measur|captur|experiment|run|data|option|general).*");

    /**
     * What is said about a signal's timing.
     *
     * @param depth of the array or group that says it
     */
    record Stated(Metadata metadata, int depth) {}

    private final Map<NodePath, Map<String, String>> byOwner = new LinkedHashMap<>();

    /** Facts such as {@code fs_U} and {@code units/U}, under the array that they name. */
    private final Map<NodePath, Map<String, String>> byName = new HashMap<>();

    private final Map<NodePath, Map<String, List<String>>> lists = new HashMap<>();
    private final Map<NodePath, List<String>> inSettings = new HashMap<>();
    private final Map<NodePath, Metadata> parsed = new HashMap<>();
    private int count;

    public void put(NodePath path, Object value) {
        String key = path.name();
        String text = value.toString();
        if (++count > MOST_FACTS || key.length() > LONGEST || text.length() > LONGEST) {
            return;
        }
        NodePath owner = path.parent();
        store(byOwner, owner, key, text);
        store(byName, owner.parent().child(key), owner.name(), text);
        for (int at = key.indexOf('_'), splits = 0; at > 0 && splits++ < 3; at = key.indexOf('_', at + 1)) {
            if (!key.startsWith("flow")) {
                store(byName, owner.child(key.substring(0, at)), key.substring(at + 1), text);
            }
            store(byName, owner.child(key.substring(at + 1)), key.substring(0, at), text);
        }
    }

    /** A list of texts, which may name the columns of a matrix or give their units. */
    public void putList(NodePath path, List<String> texts) {
        if (texts.size() == 1) {
            put(path, texts.get(0));
        }
        if (++count <= MOST_FACTS && texts.size() <= Bounds.MOST_COLUMNS) {
            lists.computeIfAbsent(path.parent(), owner -> new LinkedHashMap<>()).put(path.name(), texts);
        }
    }

    /** A text that is stored as the codes of its characters. */
    public void putCodes(NodePath path, NumberArray codes) {
        StringBuilder text = new StringBuilder();
        Arrays.stream(codes.head()).forEach(code -> text.append((char) code));
        put(path, text.toString().trim());
    }

    /** The nearest list of that length under a key that matches, or none. */
    List<String> list(NodePath matrix, String keys, int length) {
        return matrix.upwards().stream()
                .flatMap(owner -> lists.getOrDefault(owner, Map.of()).entrySet().stream())
                .filter(list ->
                        list.getValue().size() == length && list.getKey().matches(keys))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse(List.of());
    }

    /** The array's own unit, or with {@code inherited} that of a group above it. */
    @Nullable
    String unit(NodePath array, boolean inherited) {
        return (inherited ? array.upwards() : List.of(array))
                .stream()
                        .flatMap(owner -> of(owner).entrySet().stream())
                        .filter(fact -> UNIT.matcher(fact.getKey()).matches())
                        .map(fact -> fact.getValue().replaceFirst("(?s) since .*", ""))
                        .filter(unit -> !unit.isBlank())
                        .findFirst()
                        .orElse(null);
    }

    /** A numbered element of an array of structs goes by its field {@code name}, if it has one. */
    NodePath named(NodePath group) {
        Map<String, String> fields = group.name().matches("\\d+") ? of(group) : Map.of();
        return Stream.of("name", "Name", "label", "Label")
                .map(fields::get)
                .filter(name -> name != null && !name.isBlank())
                .findFirst()
                .map(group.parent()::child)
                .orElse(group);
    }

    /** The array's own attribute, or NaN. */
    double number(NodePath array, String keys) {
        for (var fact : byOwner.getOrDefault(array, Map.of()).entrySet()) {
            if (fact.getKey().matches(keys) && fact.getValue().matches("-?\\d+(\\.\\d+)?([eE][-+]?\\d+)?")) {
                return Double.parseDouble(fact.getValue());
            }
        }
        return Double.NaN;
    }

    /** Lets the facts of groups that hold no signal speak for the nearest group above them that does. */
    void settle(Set<NodePath> occupied) {
        for (NodePath owner : byOwner.keySet()) {
            if (!occupied.contains(owner)) {
                boolean settings = SETTINGS.matcher(owner.name()).matches();
                NodePath above = owner.upwards().stream()
                        .filter(occupied::contains)
                        .findFirst()
                        .orElse(NodePath.ROOT);
                lines(owner).stream()
                        .filter(line -> settings || !line.matches("(?is)(rate|interval|start)\\W.*"))
                        .forEach(inSettings.computeIfAbsent(above, key -> new ArrayList<>())::add);
            }
        }
    }

    Stated about(NodePath signal) {
        Stated start = new Stated(Metadata.NONE, -1);
        for (NodePath owner : signal.upwards()) {
            Metadata metadata = parsed.computeIfAbsent(owner, this::parse);
            if (metadata.rate() > 0) {
                return new Stated(metadata.startingAt(start.metadata), owner.depth());
            }
            start = start.metadata.start() == 0 ? new Stated(metadata, -1) : start;
        }
        return start;
    }

    private Metadata parse(NodePath owner) {
        List<String> lines = new ArrayList<>(lines(owner));
        lines.addAll(inSettings.getOrDefault(owner, List.of()));
        return new Metadata(lines, false);
    }

    /** Short names that would mean anything in a line of text are clear as the name of a variable. */
    private List<String> lines(NodePath owner) {
        List<String> lines = new ArrayList<>();
        of(owner).forEach((key, value) -> {
            String name = key.replaceFirst("^T_?s$|^wf_increment$", "dt").replaceFirst("(?i)^(sr|fe)$", "fs");
            String unit = unit(owner.child(key), false);
            lines.add(name + "=" + value + (unit == null ? "" : " " + unit));
        });
        return lines;
    }

    private Map<String, String> of(NodePath owner) {
        Map<String, String> all = new LinkedHashMap<>(byOwner.getOrDefault(owner, Map.of()));
        byName.getOrDefault(owner, Map.of()).forEach(all::putIfAbsent);
        return all;
    }

    private static void store(Map<NodePath, Map<String, String>> facts, NodePath owner, String key, String text) {
        facts.computeIfAbsent(owner, path -> new LinkedHashMap<>()).putIfAbsent(key, text);
    }
}
