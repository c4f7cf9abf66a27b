package org.ergoscope.numerics;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ergoscope.numerics.fit.Fitter;
import org.hipparchus.distribution.continuous.FDistribution;
import org.hipparchus.transform.FastFourierTransformer;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LibraryExampleTest {
    @Test
    void theManualsExampleCompilesAndRunsOnTheLibraryAlone(@TempDir Path folder) throws Exception {
        String page = Files.readString(Path.of(System.getProperty("repository"), "docs", "method", "library.md"));
        int start = page.indexOf("```java") + "```java".length();
        Path source =
                Files.writeString(folder.resolve("Example.java"), page.substring(start, page.indexOf("```", start)));
        List<String> path = new ArrayList<>();
        for (Class<?> part : List.of(
                Fitter.class,
                DMatrixRMaj.class,
                CommonOps_DDRM.class,
                FastFourierTransformer.class,
                FDistribution.class,
                Nullable.class)) {
            path.add(Path.of(part.getProtectionDomain()
                            .getCodeSource()
                            .getLocation()
                            .toURI())
                    .toString());
        }
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        Process run = new ProcessBuilder(java, "-cp", String.join(File.pathSeparator, path), source.toString())
                .redirectErrorStream(true)
                .start();
        String output = new String(run.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(run.waitFor()).as(output).isZero();
        assertThat(output).contains("growthRate=", "the model has the data's frequency", "dx1/dt = ", "90 % band");
    }
}
