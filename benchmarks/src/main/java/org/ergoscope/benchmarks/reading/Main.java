package org.ergoscope.benchmarks.reading;

import java.io.IOException;

/** {@code benchmarks/run reading [files|spellings|captures|records [ROWS]]}: all parts by default, with 100 million rows. */
public final class Main {
    private Main() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        String part = arguments.length == 0 ? "all" : arguments[0];
        if (!part.matches("all|files|spellings|captures|records")
                || (arguments.length > 1 && !arguments[1].matches("[1-9]\\d{6,9}"))) {
            System.err.println(
                    "Usage: benchmarks/run reading [files|spellings|captures|records [ROWS]], with a million rows or more");
            System.exit(2);
        }
        long rows = arguments.length > 1 ? Long.parseLong(arguments[1]) : 100_000_000;
        if (part.matches("all|files")) {
            LongFiles.lengths(rows);
        }
        if (part.matches("all|spellings")) {
            LongFiles.spellings(rows);
        }
        if (part.matches("all|captures")) {
            LongFiles.captures();
        }
        if (part.matches("all|records")) {
            Decoding.run();
        }
    }
}
