package org.ergoscope.app.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs after the archive is built, on what a user would unpack. */
class DistributionIT {
    @TempDir
    private static Path folder;

    private static Path home;

    @BeforeAll
    static void unpack() throws IOException {
        home = Files.createDirectory(folder.resolve("my tools"));
        Tools.run(new ProcessBuilder("tar", "xzf", System.getProperty("archive"), "--strip-components=1")
                .directory(home.toFile()));
    }

    @Test
    void javaAloneRunsTheJar() throws IOException {
        Path recording = Files.write(folder.resolve("run.txt"), Signals.lines());
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        String jar = home.resolve("ergoscope.jar").toString();

        assertThat(Tools.run(new ProcessBuilder(
                        java,
                        "-jar",
                        jar,
                        "analyze",
                        recording.toString(),
                        "--rate=1e6",
                        "--json",
                        "--set=refit.enabled=false")))
                .contains("\"regime_change\"");
    }

    @Test
    void eachLibraryIsListedAndHasItsLicenceInItsJarOrBesideTheList() throws IOException {
        List<String> listed = Files.readAllLines(home.resolve("licences/THIRD-PARTY.txt"));
        String notices = Files.readString(home.resolve("licences/README.md"));
        try (Stream<Path> jars = Files.list(home.resolve("lib"))) {
            assertThat(jars.filter(jar -> !jar.getFileName().toString().startsWith("ergoscope")))
                    .hasSizeGreaterThan(50)
                    .allSatisfy(jar -> {
                        String name = jar.getFileName().toString().replaceFirst("-\\d[^-]*(-\\d+)?\\.jar", "");
                        String line = listed.stream()
                                .filter(each -> each.contains(":" + name + ":"))
                                .findFirst()
                                .orElseThrow();
                        String licences = line.substring(0, line.lastIndexOf(" ("));
                        try (ZipFile zip = new ZipFile(jar.toFile())) {
                            boolean inJar = zip.stream()
                                    .anyMatch(entry -> entry.getName().contains("LICENSE"));
                            boolean plain = !licences.matches(".*(GPL|General Public).*")
                                    && (inJar || licences.contains("Apache"));
                            assertThat(plain || notices.contains("`" + name + "`"))
                                    .as(line)
                                    .isTrue();
                        }
                    });
        }
    }

    @Test
    void theArchiveRunsTheDemoOutsideTheCheckoutAndStopsCleanly() throws IOException, InterruptedException {
        Path temporary = Files.createDirectory(folder.resolve("temporary"));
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
