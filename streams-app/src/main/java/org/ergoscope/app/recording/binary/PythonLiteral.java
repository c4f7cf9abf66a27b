package org.ergoscope.app.recording.binary;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ergoscope.app.recording.table.Bounds;

/** Parses the Python literal in an NPY header. Nothing is evaluated: it gives lists, strings and bare words as text. */
final class PythonLiteral {
    private static final Pattern TOKEN =
            Pattern.compile("[\\s,:]*+(?:([(\\[{])|([)\\]}])|[ub]?'([^']*+)'|[ub]?\"([^\"]*+)\"|([\\w.+-]++))");

    private PythonLiteral() {}

    /** A dictionary comes as a list of its keys and values in turn. Empty if the text is malformed. */
    static List<?> parse(String text) {
        Deque<List<Object>> open = new ArrayDeque<>();
        Matcher token = TOKEN.matcher(text);
        for (int at = 0;
                token.region(at, text.length()).lookingAt() && open.size() < Bounds.DEEPEST;
                at = token.end()) {
            if (token.group(1) != null) {
                open.push(new ArrayList<>());
            } else if (open.isEmpty()) {
                break;
            } else if (token.group(2) != null) {
                List<Object> closed = open.pop();
                if (open.isEmpty()) {
                    return closed;
                }
                open.element().add(closed);
            } else {
                open.element().add(token.group(token.group(3) != null ? 3 : token.group(4) != null ? 4 : 5));
            }
        }
        return List.of();
    }
}
