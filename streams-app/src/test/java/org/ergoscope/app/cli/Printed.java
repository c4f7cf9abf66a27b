package org.ergoscope.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.ergoscope.app.Cli;
import org.ergoscope.app.model.Tone;
import org.w3c.dom.Document;

/** The CSV that {@code simulate} or {@code forecast} printed. */
record Printed(String text) {
    static Printed by(Object... arguments) {
        Cli run = Cli.run(arguments);
        assertThat(run.status()).as(run.err()).isZero();
        return new Printed(run.out());
    }

    /** The one line with which a command refuses its input, having printed no result. */
    static String refusal(Object... arguments) {
        Cli run = Cli.run(arguments);
        assertThat(run.status()).as(run.err()).isEqualTo(2);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).doesNotContain("Exception");
        List<String> lines = run.err().lines().toList();
        return lines.get(lines.size() - 1);
    }

    static Document svg(Path file) throws Exception {
        assertThat(file).content().doesNotContain("NaN", "Infinity");
        return DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(file.toFile());
    }

    String header() {
        return text.lines().findFirst().orElseThrow();
    }

    double[] column(int position) {
        return text.lines()
                .skip(1)
                .mapToDouble(line -> Double.parseDouble(line.split(",", -1)[position]))
                .toArray();
    }

    Tone tone() {
        return Tone.of(column(1), 1 / column(0)[1]);
    }

    Path saveAs(Path file) throws IOException {
        return Files.writeString(file, text);
    }
}
