package org.ergoscope.app.recording.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** The cells of one line, as ranges of its bytes without padding or quotes. Reused from line to line. */
final class LineCells {
    /** As a delimiter it stands for any run of spaces and tabs. */
    static final char BLANKS = ' ';

    private static final Pattern NUMERIC = Pattern.compile("[-+]?[.,]?\\p{Nd}");

    private final byte delimiter;
    private final Numbers numbers;
    private final Map<Integer, String> units;
    private byte[] bytes = new byte[0];
    private int[] starts = new int[16];
    private int[] ends = new int[16];
    private int count;
    private int separators;

    LineCells(Dialect dialect) {
        delimiter = (byte) dialect.delimiter();
        numbers = new Numbers(dialect.decimal());
        units = dialect.units();
    }

    LineCells split(String line) {
        byte[] encoded = line.getBytes(UTF_8);
        return split(encoded, 0, encoded.length);
    }

    LineCells split(Lines lines) {
        return split(lines.buffer(), lines.start(), lines.end());
    }

    boolean isDelimiter(byte b) {
        return b == delimiter || (delimiter == BLANKS && b == '\t');
    }

    LineCells split(byte[] line, int from, int to) {
        bytes = line;
        count = 0;
        int filled = 0;
        for (int at = from; at < to; at++) {
            while (at < to && isPadding(line[at]) && (line[at] != delimiter || delimiter == BLANKS)) {
                at++;
            }
            int start = at;
            int quoteEnd = at < to && line[at] == '"' ? closingQuote(at, to) : -1;
            at = endOfCell(Math.max(at, quoteEnd), to);
            int end = at;
            while (end > start && isPadding(line[end - 1])) {
                end--;
            }
            if (quoteEnd >= 0 && end == quoteEnd + 1) {
                addQuoted(start + 1, quoteEnd);
            } else {
                add(start, end);
            }
            filled = ends[count - 1] > starts[count - 1] ? count : filled;
        }
        separators = to > from && line[to - 1] == delimiter && delimiter != BLANKS ? count : count - 1;
        count = filled;
        return this;
    }

    private int endOfCell(int from, int to) {
        byte[] line = bytes;
        byte other = delimiter == BLANKS ? (byte) '\t' : delimiter;
        int at = from;
        while (at < to && line[at] != delimiter && line[at] != other) {
            at++;
        }
        return at;
    }

    private int closingQuote(int opening, int to) {
        for (int at = opening + 1; at < to; at++) {
            if (bytes[at] == '"' && (++at == to || bytes[at] != '"')) {
                return at - 1;
            }
        }
        return -1;
    }

    /** NUL and Ctrl-Z pad the ends of files. */
    private static boolean isPadding(byte b) {
        return b <= ' ' && (b == ' ' || b == '\t' || b == 0 || b == 0x1a);
    }

    private void addQuoted(int from, int to) {
        int start = from;
        int end = to;
        while (start < end && isPadding(bytes[start])) {
            start++;
        }
        while (end > start && isPadding(bytes[end - 1])) {
            end--;
        }
        add(start, end);
    }

    private void add(int start, int end) {
        if (count == starts.length) {
            starts = Arrays.copyOf(starts, 2 * count);
            ends = Arrays.copyOf(ends, 2 * count);
        }
        starts[count] = start;
        ends[count++] = end;
    }

    /** Without the empty cells at the end of the line. */
    int count() {
        return count;
    }

    int separators() {
        return separators;
    }

    int length(int cell) {
        return cell < count ? ends[cell] - starts[cell] : 0;
    }

    String text(int cell) {
        return cell < count ? Text.string(bytes, starts[cell], ends[cell]).replace("\"\"", "\"") : "";
    }

    List<String> texts() {
        String[] texts = new String[count];
        Arrays.setAll(texts, this::text);
        return Arrays.asList(texts);
    }

    /** The cell's number less {@code base}; NaN where it is empty or missing, and {@link Numbers#BAD} for text. */
    double number(int cell, long base) {
        double number = cell < count ? numbers.parse(bytes, starts[cell], ends[cell], base) : Double.NaN;
        String unit = number == Numbers.BAD ? units.get(cell) : null;
        if (unit != null) {
            return CellUnits.parse(text(cell), unit, numbers) - base;
        }
        // Alone on its line, 1,234.5 is more likely two cells.
        return number == Numbers.BAD && count > 1 ? numbers.parseGrouped(text(cell), base) : number;
    }

    /** The time that these cells give together, in seconds after {@code base}, or {@link Numbers#BAD}. */
    double stamp(Stamps stamps, int first, int last, long base) {
        return last < count ? stamps.parse(bytes, starts[first], ends[last], base) : Numbers.BAD;
    }

    CellKind kind(int cell) {
        if (length(cell) == 0) {
            return CellKind.EMPTY;
        }
        double number = number(cell, 0);
        if (number != Numbers.BAD) {
            return Double.isNaN(number) ? CellKind.MISSING : CellKind.NUMBER;
        }
        return Stamps.kind(bytes, starts[cell], ends[cell]);
    }

    /** Whether it starts as a number does, whatever follows. */
    boolean looksNumeric(int cell) {
        return NUMERIC.matcher(text(cell)).lookingAt();
    }

    List<CellKind> kinds() {
        CellKind[] kinds = new CellKind[count];
        Arrays.setAll(kinds, this::kind);
        return Arrays.asList(kinds);
    }

    /** Whether the line starts with {@code #}, {@code %}, {@code !}, {@code ;} or {@code //}, and not as #N/A does. */
    boolean isComment() {
        if (length(0) == 0) {
            return false;
        }
        byte first = bytes[starts[0]];
        return (first == '#' || first == '%' || first == '!' || first == ';' || first == '/')
                && kind(0) == CellKind.TEXT;
    }
}
