package org.ergoscope.benchmarks.speed;

import java.util.Locale;

/** Prints a Markdown table a row at a time, as the figures come. */
final class Table {
    private Table() {}

    static void head(String... titles) {
        System.out.println();
        System.out.println("| " + String.join(" | ", titles) + " |");
        System.out.println("|" + "---|".repeat(titles.length));
    }

    @SuppressWarnings("AnnotateFormatMethod")
    static void row(String cells, Object... values) {
        System.out.println("| " + String.format(Locale.ROOT, cells, values) + " |");
    }
}
