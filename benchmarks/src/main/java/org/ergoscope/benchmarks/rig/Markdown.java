package org.ergoscope.benchmarks.rig;

import java.util.Arrays;
import java.util.stream.Collectors;

/** Prints a table a row at a time, since rows take minutes. */
public final class Markdown {
    private Markdown() {}

    public static void header(Object... titles) {
        System.out.println();
        row(titles);
        System.out.println("|" + "---|".repeat(titles.length));
    }

    public static void row(Object... cells) {
        System.out.println(Arrays.stream(cells).map(String::valueOf).collect(Collectors.joining(" | ", "| ", " |")));
    }
}
