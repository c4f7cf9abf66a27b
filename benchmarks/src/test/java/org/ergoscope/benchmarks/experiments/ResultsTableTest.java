package org.ergoscope.benchmarks.experiments;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ResultsTableTest {
    private static List<String> page(String... rows) {
        return Stream.of(List.of("Before", ""), Table.HEADER, List.of(rows), List.of("", "| `a` | another table |"))
                .flatMap(List::stream)
                .toList();
    }

    @Test
    void aRerunReplacesItsRowsWhereverTheyStandAndOrdersTheRest(@TempDir Path folder) throws IOException {
        Path file = Files.write(
                folder.resolve("page.md"),
                page("| `c` | kept |", "| `a` | old |", "| `gone` | old |", "| `b` | kept |", "| `a` | older |"));

        Table.update(file, List.of("a", "b", "c"), "a", List.of("| `a` | new |"));

        assertThat(Files.readAllLines(file)).isEqualTo(page("| `a` | new |", "| `b` | kept |", "| `c` | kept |"));
    }
}
