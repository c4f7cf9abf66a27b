package org.ergoscope.app.recording.text;

import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.ergoscope.app.recording.table.ColumnNames;
import org.ergoscope.app.recording.table.ReadOptions;
import org.ergoscope.app.recording.table.Source;

/**
 * How a file separates its cells and marks its decimals.
 *
 * @param units by cell, of the columns whose numbers are followed by a unit
 */
record Dialect(char delimiter, char decimal, Map<Integer, String> units) {
    private static final int SAMPLE = 200;
    private static final Dialect COMMAS = new Dialect(',', '.', Map.of());
    private static final Pattern TWO_NUMBERS = Pattern.compile("\\s*[-+]?\\d+,[-+]?\\d+([eE][-+]?\\d+)?\\s*");
    private static final Pattern ONLY_DECIMAL = Pattern.compile("\\s*(-0,.*|.*,0\\d.*|.*[eE].*)");

    /** The dialect under which most of the text reads as numbers and times. */
    static Dialect detect(Source source, List<String> head) {
        ReadOptions options = source.options();
        List<String> lines = head.stream().filter(line -> !line.isBlank()).toList();
        List<String> sample = IntStream.range(0, lines.size())
                .filter(i -> i % (1 + lines.size() / SAMPLE) == 0)
                .mapToObj(lines::get)
                .toList();
        Dialect best = COMMAS;
        long bestScore = -1;
        for (char delimiter : (options.delimiter() == null ? "\t;,| " : "" + options.delimiter()).toCharArray()) {
            for (char decimal : (options.decimal() == null ? ".," : "" + options.decimal()).toCharArray()) {
                Dialect dialect = new Dialect(delimiter, decimal, Map.of());
                long score = dialect.score(sample);
                if (score > bestScore) {
                    best = dialect;
                    bestScore = score;
                }
            }
        }
        if (options.decimal() != null) {
            return best;
        }
        if (best.decimal == ',' && options.delimiter() == null && isTwoColumns(source, head, best)) {
            return COMMAS;
        }
        best.refuseThousands(source, head);
        return best;
    }

    Dialect withUnits(Map<Integer, String> cellUnits) {
        return new Dialect(delimiter, decimal, cellUnits);
    }

    String describe() {
        String cells = switch (delimiter) {
            case '\t' -> "tabs";
            case ';' -> "semicolons";
            case ',' -> "commas";
            case LineCells.BLANKS -> "spaces";
            default -> "'" + delimiter + "'";
        };
        return cells + " between cells, decimal " + (decimal == ',' ? "commas" : "points");
    }

    private long score(List<String> lines) {
        LineCells cells = new LineCells(this);
        long score = 0;
        for (String line : lines) {
            List<CellKind> kinds = cells.split(line).kinds();
            for (int i = 0; i < kinds.size(); i++) {
                if (kinds.get(i) == CellKind.TEXT
                        && cells.length(i) < 24
                        && CellUnits.isQuantity(cells.text(i), decimal)) {
                    kinds.set(i, CellKind.NUMBER);
                }
            }
            if (kinds.contains(CellKind.NUMBER) && !cells.isComment()) {
                // Lines with words count for little, so that a long preamble does not outvote a few rows.
                // Digits within the names of a line with tabs are no reason to split it at its spaces.
                boolean tabbed = delimiter == LineCells.BLANKS && line.indexOf('\t') >= 0;
                int weight = kinds.get(0) != CellKind.TEXT ? 20 : tabbed ? 0 : 1;
                for (int i = 0; i < kinds.size(); i++) {
                    score += kinds.get(i).isValue() ? (long) weight * cells.length(i) : 0;
                }
            }
        }
        return score;
    }

    /** Settles whether lines such as {@code 12,5} hold one number or two. */
    private static boolean isTwoColumns(Source source, List<String> head, Dialect single) {
        List<String> pairs =
                head.stream().filter(TWO_NUMBERS.asMatchPredicate()).toList();
        if (pairs.isEmpty()) {
            return false;
        }
        int first = head.indexOf(pairs.get(0));
        LineCells cells = new LineCells(single);
        List<String> rows = head.subList(first, head.size());
        if (rows.stream().filter(row -> cells.split(row).count() > 1).count() > pairs.size()) {
            return false;
        }
        if (rows.stream().anyMatch(row -> row.matches("\\s*[-+]?[\\d.]+,([-+]\\d|\\d*\\.\\d).*"))) {
            return true;
        }
        if (pairs.stream().anyMatch(ONLY_DECIMAL.asMatchPredicate())) {
            return false;
        }
        String header =
                head.subList(0, first).stream().filter(line -> !line.isBlank()).reduce("", (earlier, later) -> later);
        if (!header.isEmpty() && !cells.split(header).isComment()) {
            return new LineCells(COMMAS).split(header).count() == 2;
        }
        if (rows.stream().limit(rows.size() - 1L).anyMatch(row -> row.matches("\\s*[-+]?\\d+\\s*"))) {
            return false;
        }
        double[] left = pairs.stream()
                .mapToDouble(pair -> Double.parseDouble(pair.substring(0, pair.indexOf(','))))
                .toArray();
        if (left.length > 8 && IntStream.range(1, left.length).allMatch(i -> left[i] > left[i - 1])) {
            return true;
        }
        if (left.length > 8 && pairs.stream().allMatch(pair -> pair.strip().startsWith("0,"))) {
            return false;
        }
        throw source.error(
                first + 1,
                "'%s' could be one number or two. Give --decimal comma for one, or --delimiter comma for two."
                        .formatted(ColumnNames.excerpt(pairs.get(0))));
    }

    /** In a column of 987 and 1,234, the mark may well group thousands. */
    private void refuseThousands(Source source, List<String> head) {
        if (decimal == '.' && delimiter != ';') {
            return;
        }
        Pattern grouped = Pattern.compile("[-+]?[1-9]\\d{0,2}[" + decimal + "]\\d{3}");
        Pattern small = Pattern.compile("[-+]?[1-9]\\d{2}");
        LineCells cells = new LineCells(this);
        List<List<String>> rows =
                head.stream().map(line -> cells.split(line).texts()).toList();
        int width = rows.get(rows.size() / 2).size();
        for (int c = 0; c < width; c++) {
            int column = c;
            List<String> numbers = rows.stream()
                    .map(row -> column < row.size() ? row.get(column) : "")
                    .toList();
            List<String> marked = numbers.stream()
                    .filter(cell -> cell.matches("[-+]?\\d*[" + decimal + "]\\d+"))
                    .toList();
            if (!marked.isEmpty()
                    && marked.stream().allMatch(grouped.asMatchPredicate())
                    && numbers.stream().filter(small.asMatchPredicate()).count() > 2) {
                throw source.error(
                        numbers.indexOf(marked.get(0)) + 1,
                        "In '%s' the mark could be a decimal one or group thousands. Give --decimal %s, or save the file without grouping."
                                .formatted(marked.get(0), decimal == ',' ? "comma" : "point"));
            }
        }
    }
}
