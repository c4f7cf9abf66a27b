package org.ergoscope.app.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.ergoscope.app.Cli;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A second loopback address stands for the machine's address on the network. */
class OpenedBrokerTest {
    @TempDir
    Path folder;

    @Test
    void kcatFeedsItWithThePasswordAndIsRefusedWithout() throws IOException {
        String kcat = Tools.kcat();
        Map<String, String> settings =
                Map.of("broker.host", "127.0.0.2", "broker.host-port", "0", "service.role", "monitor");
        try (Stand stand = new Stand(folder, settings)) {
            String login = stand.service.openedBroker().orElseThrow();
            Path file = folder.resolve("broker-password");
            String password = Files.readString(file).strip();
            List<String> send = List.of(
                    kcat, "-P", "-b", login.substring(0, login.indexOf(' ')), "-t", "ergoscope.samples", "-k", "far/x");
            List<String> brief = List.of("-X", "message.timeout.ms=1500");

            assertThat(status(send, brief, 1)).isNotZero();
            assertThat(status(send, with(brief, sasl("wrong")), 2)).isNotZero();
            assertThat(status(send, sasl(password), 4)).isZero();

            assertThat(stand.awaitSample("far/x", 4).get("sample").asInt()).isEqualTo(4);
            Cli scram = Cli.run(
                    "baseline",
                    "relearn",
                    "far/x",
                    "--bootstrap-servers",
                    send.get(3),
                    "--set=kafka.security.protocol=SASL_PLAINTEXT",
                    "--set=kafka.sasl.mechanism=SCRAM-SHA-256",
                    "--set=kafka.sasl.jaas.config=org.apache.kafka.common.security.scram.ScramLoginModule required"
                            + " username=\"ergoscope\" password=\"" + password + "\";");
            assertThat(scram.status()).as(scram.err()).isZero();
            assertThat(login).startsWith("127.0.0.2:").doesNotContain(password);
            assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                    .isEqualTo("rw-------");
        }
    }

    private static List<String> sasl(String password) {
        return List.of(
                "-X", "security.protocol=SASL_PLAINTEXT",
                "-X", "sasl.mechanism=PLAIN",
                "-X", "sasl.username=ergoscope",
                "-X", "sasl.password=" + password);
    }

    /** Each attempt sends another number of samples, so that the count tells which got through. */
    private int status(List<String> command, List<String> options, int samples) throws IOException {
        Path block = Files.writeString(
                folder.resolve("block"), "{\"rate\": 10, \"values\": [" + "1,".repeat(samples - 1) + "2]}\n");
        return new ProcessBuilder(with(command, options))
                .redirectInput(block.toFile())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start()
                .onExit()
                .join()
                .exitValue();
    }

    private static List<String> with(List<String> first, List<String> second) {
        List<String> both = new ArrayList<>(first);
        both.addAll(second);
        return both;
    }
}
