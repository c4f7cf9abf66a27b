package org.ergoscope.app.recording.text;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.ergoscope.app.recording.table.Names;
import org.ergoscope.app.recording.table.ReadOptions;
import org.ergoscope.app.recording.table.Source;

/** How a file separates its cells and marks its decimals. */
record Dialect(char delimiter, char decimal) {
    private static final int SAMPLE = 200;
    private static final Dialect COMMAS = new Dialect(',', '.');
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
                Dialect dialect = new Dialect(delimiter, decimal);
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

    String describe() {
        String cells = switch (delimiter) {
            case '\t' -> "tabs";
            case ';' -> "semicolons";
            case ',' -> "commas";
            case Cells.BLANKS -> "spaces";
            default -> "'" + delimiter + "'";
        };
        return cells + " between cells, decimal " + (decimal == ',' ? "commas" : "points");
    }

    private long score(List<String> lines) {
        Cells cells = new Cells(this);
        long score = 0;
        for (String line : lines) {
            List<Cells.Kind> kinds = cells.split(line).kinds();
            if (kinds.contains(Cells.Kind.NUMBER) && !cells.isComment()) {
                // Lines with words count for little, so that a long preamble does not outvote a few rows.
                int weight = kinds.get(0) == Cells.Kind.TEXT ? 1 : 20;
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
        Cells cells = new Cells(single);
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
            return new Cells(COMMAS).split(header).count() == 2;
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
                        .formatted(Names.excerpt(pairs.get(0))));
    }

    /** In a column of 987 and 1,234, the mark may well group thousands. */
    private void refuseThousands(Source source, List<String> head) {
        if (decimal == '.' && delimiter != ';') {
            return;
        }
        Pattern grouped = Pattern.compile("[-+]?[1-9]\\d{0,2}[" + decimal + "]\\d{3}");
        Pattern small = Pattern.compile("[-+]?[1-9]\\d{2}");
        Cells cells = new Cells(this);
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
