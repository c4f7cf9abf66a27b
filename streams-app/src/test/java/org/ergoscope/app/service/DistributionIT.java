package org.ergoscope.app.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs after the archive is built, on what a user would unpack. */
class DistributionIT {
    @Test
    void theArchiveRunsTheDemoOutsideTheCheckoutAndStopsCleanly(@TempDir Path folder)
            throws IOException, InterruptedException {
        Path home = Files.createDirectory(folder.resolve("my tools"));
        Path temporary = Files.createDirectory(folder.resolve("temporary"));
        Tools.run(new ProcessBuilder("tar", "xzf", System.getProperty("archive"), "--strip-components=1")
                .directory(home.toFile()));
        Path link = Files.createSymbolicLink(folder.resolve("ergoscope"), home.resolve("bin/ergoscope"));
        Path out = folder.resolve("out");
        Path err = folder.resolve("err");
        ProcessBuilder builder = new ProcessBuilder(link.toString(), "demo", "--port=0", "--kafka-port=0")
                .directory(temporary.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile());
        builder.environment().put("JAVA_OPTS", "-Djava.io.tmpdir=. -XX:-UsePerfData");

        Process demo = builder.start();
        try {
            Stand.await(() -> !demo.isAlive()
                    || (Files.readString(out).contains("ALERT     regime change")
                            && Files.readString(out).contains("model     sim-c")));
            assertThat(demo.isAlive()).as(Files.readString(err)).isTrue();
            demo.destroy();

            assertThat(demo.waitFor(1, TimeUnit.MINUTES)).isTrue();
            assertThat(demo.exitValue()).isZero();
        } finally {
            demo.destroyForcibly();
        }
        assertThat(Files.readString(err)).startsWith("Ergoscope is ready").doesNotContain("Exception");
        try (var left = Files.list(temporary)) {
            assertThat(left.map(Path::toString)).noneMatch(name -> name.contains("ergoscope-demo"));
        }
    }
}
