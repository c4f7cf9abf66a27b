package org.ergoscope.app.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.assertj.core.api.AbstractThrowableAssert;
import org.ergoscope.app.input.InputException;
import org.ergoscope.app.service.cluster.ClusterSettings;
import org.ergoscope.app.service.cluster.KafkaSettings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CatalogueTest {
    private static final Setting<Integer> PORT = Setting.integer("http.port", 8080, 0, 65535, "");
    private static final Setting<String> FOLDER = Setting.text("service.data-dir", "data", "");
    private static final Setting<Boolean> REFIT = Setting.flag("refit.enabled", true, "");
    private static final Catalogue CATALOGUE =
            new Catalogue(List.of(PORT, FOLDER, REFIT, ClusterSettings.SERVERS), new KafkaSettings());

    @TempDir
    Path folder;

    @Test
    void overridesWinOverTheEnvironmentWhichWinsOverTheFile() throws IOException {
        Settings settings = CATALOGUE.load(
                file("http:\n  port: 1\nservice.data-dir: file\nrefit: {enabled: no}\n"),
                Map.of("ERGOSCOPE_HTTP_PORT", "2", "ERGOSCOPE_SERVICE_DATA_DIR", "environment"),
                Map.of("http.port", "3"));

        assertThat(settings.get(PORT)).isEqualTo(3);
        assertThat(settings.get(FOLDER)).isEqualTo("environment");
        assertThat(settings.get(REFIT)).isFalse();
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void aFileSavedOnWindowsIsRead(String charset) throws IOException {
        Path file = Files.writeString(
                folder.resolve("windows.yaml"),
                "\uFEFFservice:\r\n  data-dir: Prüfstand\r\n",
                Charset.forName(charset));

        assertThat(CATALOGUE.load(file, Map.of(), Map.of()).get(FOLDER)).isEqualTo("Prüfstand");
    }

    @Test
    void listsEmptySectionsAndNumberLikeTextAreReadAsMeant() throws IOException {
        Path file = file("http:\n#  port: 1\nservice.data-dir: 010\nkafka.bootstrap.servers: [a:1, b:2]\n");
        Settings settings = CATALOGUE.load(null, Map.of("ERGOSCOPE_CONFIG", file.toString()), Map.of());

        assertThat(settings.has(PORT)).isFalse();
        assertThat(settings.get(FOLDER)).isEqualTo("010");
        assertThat(settings.get(ClusterSettings.SERVERS)).isEqualTo("a:1,b:2");
    }

    @ParameterizedTest
    @CsvSource({
        "http.prot, http.port",
        "port, http.port",
        "data_dir, service.data-dir",
        "bootstrap-servers, kafka.bootstrap.servers",
        "kafka.sasl.mechanizm, kafka.sasl.mechanism"
    })
    void aWrongNameIsRefusedWithTheNearestValidOne(String given, String nearest) {
        assertThatThrownBy(() -> CATALOGUE.load(null, Map.of(), Map.of(given, "1")))
                .isInstanceOf(InputException.class)
                .hasMessage("There is no setting '%s'. Did you mean '%s'?", given, nearest);
    }

    @Test
    void aMistakeInTheFileIsGivenWithItsLine() throws IOException {
        refusal("refit.enabled: true\nhttp:\n  port: 70000\n")
                .hasMessageEndingWith(
                        "line 3: Setting 'http.port' is '70000', but must be a whole number from 0 to 65535.");
        refusal("http.port: 1\nhttp: {port: 2}\n").hasMessageContaining("line 2: 'http.port' is set twice");
        refusal("http.port=1\n").hasMessageContaining("line 1: settings are written as 'key: value'");
        refusal("http:\n\tport: 1\n").hasMessageContaining("line 2: this is not valid YAML");
    }

    @Test
    void aWrongVariableIsRefusedButThoseOfOtherToolsAreNot() {
        Map<String, String> others = Map.of(
                "ERGOSCOPE_REQUIRE_TOOLS", "true",
                "ERGOSCOPE_PORT", "tcp://ergoscope:8080",
                "ERGOSCOPE_SERVICE_HOST", "ergoscope");

        assertThat(CATALOGUE.load(null, others, Map.of()).under("")).isEmpty();
        assertThatThrownBy(() -> CATALOGUE.load(null, Map.of("ERGOSCOPE_PORT", "1"), Map.of()))
                .hasMessageEndingWith("Did you mean ERGOSCOPE_HTTP_PORT?");
    }

    @Test
    void kafkaSettingsPassThroughWithSecretsFromFilesAndVariables() throws IOException {
        Path secret = Files.writeString(folder.resolve("secret"), "a$1\\b\n");
        Settings settings = CATALOGUE.load(
                file("kafka:\n  ssl.key.password: ${file:" + secret
                        + "}\n  sasl.jaas.config: p=${env:ERGOSCOPE_SECRET};\n"),
                Map.of("ERGOSCOPE_SECRET", "two", "ERGOSCOPE_KAFKA_PRODUCER_LINGER_MS", "7"),
                Map.of("kafka.extra.plugin.name", "x"));

        assertThat(settings.under("kafka."))
                .isEqualTo(Map.of(
                        "ssl.key.password", "a$1\\b",
                        "sasl.jaas.config", "p=two;",
                        "producer.linger.ms", "7",
                        "extra.plugin.name", "x"));
    }

    @Test
    void noRefusalShowsWhatMayBeASecret() throws IOException {
        refusal("kafka.linger.ms: hunter2\n")
                .hasMessageContaining("'kafka.linger.ms' must be")
                .hasMessageNotContaining("hunter2");
        refusal("kafka.ssl.key.pasword: hunter2\n").hasMessageNotContaining("hunter2");
        refusal("kafka.ssl.key.password: \"hunter2\n").hasMessageNotContaining("hunter2");
        refusal("kafka.ssl.key.password: ${env:UNSET}\n").hasMessageContaining("UNSET, which is not set");
    }

    private AbstractThrowableAssert<?, ?> refusal(String yaml) throws IOException {
        Path file = file(yaml);
        return assertThatThrownBy(() -> CATALOGUE.load(file, Map.of(), Map.of()))
                .isInstanceOf(InputException.class);
    }

    private Path file(String yaml) throws IOException {
        return Files.writeString(folder.resolve("settings.yaml"), yaml);
    }
}
