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

    private static String start(String name) {
        return "| `" + name + "` | ";
    }

    /** Rewrites the page's table in the order of {@code names}, with these lines in place of one experiment's. */
    static void update(Path page, List<String> names, String name, List<String> lines) throws IOException {
        List<String> text = new ArrayList<>(Files.readAllLines(page));
        int header = text.indexOf(HEADER.get(0));
        if (header < 0) {
            throw new IOException(page + " has no table that starts with " + HEADER.get(0));
        }
        int first = header + HEADER.size();
        List<String> old = text.stream()
                .skip(first)
                .takeWhile(line -> line.startsWith("|"))
                .toList();
        text.subList(first, first + old.size()).clear();
        text.addAll(
                first,
                names.stream()
                        .flatMap(each -> each.equals(name)
                                ? lines.stream()
                                : old.stream().filter(line -> line.startsWith(start(each))))
                        .toList());
        Files.writeString(page, String.join("\n", text) + "\n");
    }
}
