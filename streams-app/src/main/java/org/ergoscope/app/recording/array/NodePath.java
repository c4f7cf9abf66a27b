package org.ergoscope.app.recording.array;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The names that lead from a file's root to a group, an array or an attribute. */
public record NodePath(List<String> names) {
    public static final NodePath ROOT = new NodePath(List.of());

    public NodePath child(String name) {
        List<String> longer = new ArrayList<>(names);
        longer.add(name);
        return new NodePath(longer);
    }

    public NodePath resolve(NodePath below) {
        return new NodePath(Stream.concat(names.stream(), below.names.stream()).toList());
    }

    /** The root is its own parent. */
    public NodePath parent() {
        return names.isEmpty() ? this : new NodePath(names.subList(0, depth() - 1));
    }

    /** Empty for the root. */
    public String name() {
        return names.isEmpty() ? "" : names.get(depth() - 1);
    }

    public int depth() {
        return names.size();
    }

    /** This path and those above it, up to the root. */
    List<NodePath> upwards() {
        return Stream.iterate(this, NodePath::parent).limit(depth() + 1L).toList();
    }

    /** How many names the two start with in common. */
    int shared(NodePath other) {
        int count = 0;
        while (count < depth() && count < other.depth() && names.get(count).equals(other.names.get(count))) {
            count++;
        }
        return count;
    }

    /** As {@code --column} takes it. */
    @Override
    public String toString() {
        return String.join("/", name().isEmpty() && depth() > 1 ? parent().names : names);
    }
}
