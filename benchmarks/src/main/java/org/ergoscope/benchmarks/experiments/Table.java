package org.ergoscope.benchmarks.experiments;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The Markdown table of results. Each line starts with its experiment's name, so that one can be rerun alone. */
final class Table {
    static final List<String> HEADER =
            List.of("| Experiment | Measure | Published | Goal | Median | Range |", "|---|---|---|---|---|---|");

    private Table() {}

    /** @param trials each seed's rows */
    static List<String> lines(String name, List<List<Row>> trials) {
        return IntStream.range(0, trials.get(0).size())
                .mapToObj(
                        i -> line(name, trials.stream().map(rows -> rows.get(i)).toList()))
                .toList();
    }

    private static String line(String name, List<Row> seeds) {
        Row row = seeds.get(0);
        double[] values = seeds.stream().mapToDouble(Row::value).sorted().toArray();
        double median = (values[(values.length - 1) / 2] + values[values.length / 2]) / 2;
        List<String> cells = List.of(
                row.measure(),
                row.published(),
                row.goal(),
                "**" + Row.text(median) + "**" + (row.missedBy(median) ? " (missed)" : ""),
                Row.text(values[0]) + " to " + Row.text(values[values.length - 1]));
        return start(name) + String.join(" | ", cells) + " |";
    }

    private static boolean belongs(String line, List<String> names) {
        return names.stream().map(Table::start).anyMatch(line::startsWith);
    }

    private static String start(String name) {
        return "| `" + name + "` | ";
    }

    /** Puts an experiment's lines in the page's table, in place of its old ones and in the order of {@code names}. */
    static void update(Path page, List<String> names, String name, List<String> lines) throws IOException {
        List<String> fromHere = names.subList(names.indexOf(name), names.size());
        List<String> text = new ArrayList<>(Files.readAllLines(page));
        int at = text.indexOf(HEADER.get(0));
        if (at < 0) {
            throw new IOException(page + " has no table that starts with " + HEADER.get(0));
        }
        while (at < text.size() && text.get(at).startsWith("|") && !belongs(text.get(at), fromHere)) {
            at++;
        }
        while (at < text.size() && text.get(at).startsWith(start(name))) {
            text.remove(at);
        }
        text.addAll(at, lines);
        Files.writeString(page, String.join("\n", text) + "\n");
    }
}
