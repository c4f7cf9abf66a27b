package org.ergoscope.benchmarks.reading;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;

/** Times {@code analyze}, from the start of its JVM to its exit, on long CSV files of a noisy 20 kHz oscillation. */
final class LongFiles {
    private static final String HEADER = """
            | Rows written as | Rows | MB | Seconds | CPU seconds | Million rows/s |
            |---|---:|---:|---:|---:|---:|
            """;

    /** How the time and the value of a row at 1 MHz are written. */
    private enum Spelling {
        FIXED("0.000001,4.5123"),
        SCOPE("+1.00000000E-06,+4.5123E+00"),
        FULL("1.0E-6,4.512345678901234");

        final String example;

        Spelling(String example) {
            this.example = example;
        }
    }

    private LongFiles() {}

    static void lengths(long rows) throws IOException, InterruptedException {
        System.out.print(HEADER);
        double tenth = measure(Spelling.FIXED, rows / 10);
        double whole = measure(Spelling.FIXED, rows);
        System.out.printf(Locale.ROOT, "%nTen times the rows took %.1f times as long.%n%n", whole / tenth);
    }

    static void spellings(long rows) throws IOException, InterruptedException {
        System.out.print(HEADER);
        measure(Spelling.SCOPE, rows);
        measure(Spelling.FULL, rows);
        System.out.println();
    }

    /** Folders of captures, each 10 ms of an oscilloscope's. */
    static void captures() throws IOException, InterruptedException {
        System.out.print("| Captures of 10,000 rows | CPU seconds |\n|---:|---:|\n");
        Path folder = Files.createTempDirectory("ergoscope-captures");
        List<Path> files = new ArrayList<>();
        try {
            for (int count : new int[] {250, 500, 1000}) {
                while (files.size() < count) {
                    Path file = folder.resolve("capture" + files.size() + ".csv");
                    files.add(file);
                    write(file, Spelling.FIXED, 10_000, files.size());
                }
                System.out.printf(
                        Locale.ROOT, "| %,d | %.1f |%n", count, analyze(folder).toMillis() / 1e3);
            }
            System.out.println();
        } finally {
            for (Path file : files) {
                Files.deleteIfExists(file);
            }
            Files.delete(folder);
        }
    }

    private static double measure(Spelling spelling, long rows) throws IOException, InterruptedException {
        Path file = Files.createTempFile("ergoscope-reading", ".csv");
        file.toFile().deleteOnExit();
        try {
            write(file, spelling, rows, 1);
            long start = System.nanoTime();
            Duration cpu = analyze(file);
            double seconds = (System.nanoTime() - start) / 1e9;
            System.out.printf(
                    Locale.ROOT,
                    "| `%s` | %,d | %,d | %.1f | %.1f | %.1f |%n",
                    spelling.example,
                    rows,
                    Files.size(file) / 1_000_000,
                    seconds,
                    cpu.toMillis() / 1e3,
                    rows / seconds / 1e6);
            return seconds;
        } finally {
            Files.delete(file);
        }
    }

    /** Gives the CPU time of all the process's threads, as last seen before it ended. */
    private static Duration analyze(Path file) throws IOException, InterruptedException {
        ProcessBuilder command = new ProcessBuilder(
                        Path.of(System.getProperty("repository"), "streams-app/src/main/dist/bin/ergoscope")
                                .toString(),
                        "analyze",
                        file.toString(),
                        "--json",
                        "--set",
                        "refit.enabled=false")
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(ProcessBuilder.Redirect.INHERIT);
        command.environment().put("ERGOSCOPE_CLASSPATH", System.getProperty("java.class.path"));
        command.environment().put("JAVA_OPTS", "-Xmx256m");
        Process process = command.start();
        Duration cpu = Duration.ZERO;
        while (!process.waitFor(20, TimeUnit.MILLISECONDS)) {
            cpu = process.info().totalCpuDuration().orElse(cpu);
        }
        if (process.exitValue() != 0) {
            throw new IOException("analyze failed with status " + process.exitValue());
        }
        return cpu;
    }

    private static void write(Path file, Spelling spelling, long rows, long seed) throws IOException {
        SplittableRandom random = new SplittableRandom(seed);
        StringBuilder text = new StringBuilder("time,current\n");
        try (Writer out = Files.newBufferedWriter(file, US_ASCII)) {
            for (long row = 0; row < rows; row++) {
                double value = 4.5 + Math.sin(2 * Math.PI * (row * 0.0197 % 1)) + 0.05 * random.nextGaussian();
                append(text, spelling, row, value);
                if (text.length() > 1 << 16 || row == rows - 1) {
                    out.append(text);
                    text.setLength(0);
                }
            }
        }
    }

    // Formatter would take ten times as long to write the file as analyze takes to read it.
    private static void append(StringBuilder text, Spelling spelling, long row, double value) {
        switch (spelling) {
            case FIXED -> {
                decimal(text, row, 1_000_000).append(',');
                decimal(text, Math.round(value * 1e4), 10_000);
            }
            case SCOPE -> {
                long mantissa = row;
                int exponent = 2;
                for (; mantissa > 0 && mantissa < 100_000_000; mantissa *= 10) {
                    exponent--;
                }
                decimal(text.append('+'), mantissa, 100_000_000).append(exponent < 0 ? "E-0" : "E+0");
                decimal(text.append(Math.abs(exponent)).append(",+"), Math.round(value * 1e4), 10_000)
                        .append("E+00");
            }
            case FULL -> text.append(row / 1e6).append(',').append(value);
        }
        text.append('\n');
    }

    private static StringBuilder decimal(StringBuilder text, long units, long perOne) {
        int point = text.append(units / perOne).length();
        text.append(perOne + units % perOne).setCharAt(point, '.');
        return text;
    }
}
