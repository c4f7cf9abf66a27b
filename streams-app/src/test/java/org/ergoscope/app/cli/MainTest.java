package org.ergoscope.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MainTest {
    @Test
    void runningOutOfMemoryEndsTheProcessWithOneLineAndStatus1(@TempDir Path folder) throws IOException {
        Path recording = Files.writeString(folder.resolve("long.txt"), "1\n2\n3\n".repeat(2_000_000));
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx16m",
                        "-XX:+UseSerialGC",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Main.class.getName(),
                        "fit",
                        recording.toString(),
                        "--rate=1000")
                .redirectErrorStream(true)
                .start();
        String printed = new String(process.getInputStream().readAllBytes(), UTF_8);

        assertThat(process.onExit().join().exitValue()).as(printed).isEqualTo(1);
        assertThat(printed.lines()).singleElement().asString().startsWith("Ergoscope ran out of memory");
    }

    @Test
    void aFatalErrorIsToldByItsDeepestCauseInOneLine() {
        assertThat(Main.fatal(new ExceptionInInitializerError(new UnsatisfiedLinkError("lib.so:\nfailed to map"))))
                .contains("lib.so: failed to map", "noexec")
                .hasLineCount(1);
        assertThat(Main.fatal(new IllegalStateException("outer", new ArithmeticException("inner"))))
                .startsWith("Ergoscope failed: java.lang.ArithmeticException: inner, at MainTest.java:");
    }
}
