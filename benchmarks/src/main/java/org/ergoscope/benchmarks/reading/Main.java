package org.ergoscope.benchmarks.reading;

import java.io.IOException;

/** {@code benchmarks/run reading [files [ROWS] | records]}: both parts by default, with 100 million rows. */
public final class Main {
    private Main() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        String part = arguments.length == 0 ? "all" : arguments[0];
        if (!part.matches("all|files|records") || (arguments.length > 1 && !arguments[1].matches("[1-9]\\d{6,9}"))) {
            System.err.println("Usage: benchmarks/run reading [files [ROWS] | records], with a million rows or more");
            System.exit(2);
        }
        if (!part.equals("records")) {
            LongFiles.run(arguments.length > 1 ? Long.parseLong(arguments[1]) : 100_000_000);
        }
        if (!part.equals("files")) {
            Decoding.run();
        }
    }
}
