package org.ergoscope.app.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.stream.Stream;

/** Programs beyond the JDK. A test that lacks one is skipped, except in CI, which installs them all. */
final class Tools {
    private Tools() {}

    static String kcat() {
        return require(
                "kcat", Stream.of("kcat").filter(name -> works(name, "-V")).findFirst());
    }

    static String python() {
        return require(
                "Python with confluent-kafka",
                Stream.of("python3", "/usr/bin/python3")
                        .filter(name -> works(name, "-c", "import confluent_kafka"))
                        .findFirst());
    }

    /** Runs a program that must succeed, and returns its standard output. */
    static String run(ProcessBuilder builder) throws IOException {
        Process process = builder.redirectError(ProcessBuilder.Redirect.INHERIT).start();
        String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.onExit().join().exitValue())
                .as("%s", builder.command())
                .isZero();
        return out;
    }

    private static String require(String what, Optional<String> found) {
        if ("true".equals(System.getenv("CI")) && "true".equals(System.getenv("ERGOSCOPE_REQUIRE_TOOLS"))) {
            assertThat(found).as(what).isPresent();
        }
        assumeTrue(found.isPresent(), "needs " + what);
        return found.orElseThrow();
    }

    private static boolean works(String... command) {
        try {
            ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
            return builder.redirectOutput(ProcessBuilder.Redirect.DISCARD)
                            .start()
                            .onExit()
                            .join()
                            .exitValue()
                    == 0;
        } catch (IOException absent) {
            return false;
        }
    }
}
