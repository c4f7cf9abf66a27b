package org.ergoscope.app.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.ergoscope.app.input.InputException;

/** InfluxDB line protocol: {@code measurement[,tag=value...] field=value[,field=value...] [nanoseconds]}. */
final class LineProtocol {
    private static final Pattern NUMBER =
            Pattern.compile("-?(\\d++\\.?\\d*+|\\.\\d++)([eE][-+]?\\d++)?|-?\\d++i|\\d++u");
    private static final Pattern BOOLEAN = Pattern.compile("[tTfF]|true|True|TRUE|false|False|FALSE");

    private final String text;
    private int at;

    private LineProtocol(String text) {
        this.text = text;
    }

    static List<ChannelBlock> decode(String key, byte[] value, long recordTime) {
        LineProtocol lines = new LineProtocol(new String(value, UTF_8));
        List<TelegrafMetric> metrics = new ArrayList<>();
        while (lines.findMetric()) {
            metrics.add(lines.metric());
        }
        if (metrics.isEmpty()) {
            throw lines.expected("a measurement");
        }
        return TelegrafMetric.blocks(key, metrics, recordTime);
    }

    /** Passes blank lines and comments. */
    private boolean findMetric() {
        for (boolean comment = false; at < text.length(); at++) {
            char c = text.charAt(at);
            comment = c == '#' || (comment && c != '\n');
            if (!comment && !Character.isWhitespace(c)) {
                return true;
            }
        }
        return false;
    }

    private TelegrafMetric metric() {
        String name = word(", ", "a measurement");
        SortedMap<String, String> tags = new TreeMap<>();
        while (take(',')) {
            tags.put(key("tag=value"), word(",= ", "a tag's value"));
        }
        if (!spaces()) {
            throw expected("a space and field=value");
        }
        SortedMap<String, Double> fields = new TreeMap<>();
        do {
            readField(key("field=value"), fields);
        } while (take(','));
        Long time = spaces() && !atLineEnd() ? timestamp() : null;
        spaces();
        if (!atLineEnd()) {
            throw expected("the end of the line");
        }
        return new TelegrafMetric(name, tags, fields, time);
    }

    private String key(String what) {
        String key = word(",= ", what);
        if (!take('=')) {
            throw expected(what);
        }
        return key;
    }

    private void readField(String field, SortedMap<String, Double> fields) {
        if (take('"')) {
            while (!take('"')) {
                take('\\');
                if (at++ >= text.length()) {
                    throw expected("a closing quote");
                }
            }
            return;
        }
        String value = word(", ", "a field's value");
        if (NUMBER.matcher(value).matches()) {
            boolean integer = value.endsWith("i") || value.endsWith("u");
            fields.put(field, Double.parseDouble(integer ? value.substring(0, value.length() - 1) : value));
        } else if (!BOOLEAN.matcher(value).matches()) {
            throw expected("a number, a boolean or quoted text in place of '" + Limits.excerpt(value) + "'");
        }
    }

    private long timestamp() {
        try {
            return Long.parseLong(word(" ", "a timestamp"));
        } catch (NumberFormatException e) {
            throw expected("a timestamp in whole nanoseconds");
        }
    }

    /** Reads up to one of {@code stops}. A backslash escapes those, and is otherwise itself. */
    private String word(String stops, String what) {
        StringBuilder word = new StringBuilder();
        while (!atLineEnd() && stops.indexOf(text.charAt(at)) < 0) {
            if (text.charAt(at) == '\\' && at + 1 < text.length() && stops.indexOf(text.charAt(at + 1)) >= 0) {
                at++;
            }
            word.append(text.charAt(at++));
        }
        if (word.isEmpty()) {
            throw expected(what);
        }
        return word.toString();
    }

    private boolean spaces() {
        int start = at;
        while (at < text.length() && text.charAt(at) == ' ') {
            at++;
        }
        return at > start;
    }

    private boolean take(char c) {
        boolean found = at < text.length() && text.charAt(at) == c;
        at += found ? 1 : 0;
        return found;
    }

    private boolean atLineEnd() {
        return at >= text.length() || text.charAt(at) == '\n' || text.charAt(at) == '\r';
    }

    private InputException expected(String what) {
        long line = 1 + text.chars().limit(at).filter(c -> c == '\n').count();
        return new InputException("The record is not a JSON or binary block, and as line protocol its line %d needs %s."
                .formatted(line, what));
    }
}
