package org.ergoscope.app.recording.text;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.ergoscope.app.recording.table.UnitText;

/** Columns whose cells carry their unit, as Grafana exports them: {@code 950 mA} in one row, {@code 1.02 A} in the next. */
final class CellUnits {
    private static final Pattern QUANTITY =
            Pattern.compile("([-+]?\\d++(?:[.,]\\d++)?(?:[eE][-+]?\\d++)?)[ \u00a0]?([^\\d\\s].{0,9})");

    private static final int SAMPLE = 200;

    private CellUnits() {}

    static boolean isQuantity(String cell, char decimal) {
        Matcher quantity = QUANTITY.matcher(cell);
        return quantity.matches()
                && quantity.group(1).indexOf(decimal == '.' ? ',' : '.') < 0
                && !quantity.group(2).matches("[(\\[].*")
                && UnitText.isUnit(quantity.group(2));
    }

    /**
     * The commonest unit of each such column, by its cell. Beside plain numbers, a column that hardly changes is a
     * setting such as a range, and is passed over.
     */
    static Map<Integer, String> find(List<String> head, Dialect dialect) {
        LineCells cells = new LineCells(dialect);
        List<String> lines =
                head.stream().filter(line -> !line.isBlank()).limit(SAMPLE).toList();
        Map<Integer, List<String>> quantities = new HashMap<>();
        int plain = 0;
        for (String line : lines) {
            List<CellKind> kinds = cells.split(line).kinds();
            plain += kinds.lastIndexOf(CellKind.NUMBER) > 0 ? 1 : 0;
            for (int cell = 0; cell < kinds.size(); cell++) {
                if (kinds.get(cell) == CellKind.TEXT && isQuantity(cells.text(cell), dialect.decimal())) {
                    quantities.computeIfAbsent(cell, key -> new ArrayList<>()).add(cells.text(cell));
                }
            }
        }
        Map<Integer, String> units = new HashMap<>();
        int leastDistinct = 2 * plain > lines.size() ? 5 : 1;
        quantities.forEach((cell, texts) -> {
            if (2 * texts.size() > lines.size() && texts.stream().distinct().count() >= leastDistinct) {
                Map<String, Long> counts = texts.stream()
                        .collect(Collectors.groupingBy(
                                text -> QUANTITY.matcher(text).replaceFirst("$2"),
                                TreeMap::new,
                                Collectors.counting()));
                units.put(
                        cell,
                        Collections.max(counts.entrySet(), Map.Entry.comparingByValue())
                                .getKey());
            }
        });
        return units;
    }

    /** The cell's number in the column's unit, or {@link Numbers#BAD}. */
    static double parse(String cell, String unit, Numbers numbers) {
        Matcher quantity = QUANTITY.matcher(cell);
        if (!quantity.matches()) {
            return Numbers.BAD;
        }
        double ratio = quantity.group(2).equals(unit) ? 1 : UnitText.ratio(quantity.group(2), unit);
        return Double.isNaN(ratio) ? Numbers.BAD : ratio * numbers.parse(quantity.group(1), 0);
    }
}
