package org.ergoscope.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import org.ergoscope.app.Repository;
import org.ergoscope.app.settings.Setting;
import org.ergoscope.app.settings.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SettingsReferenceTest {
    private static final Path PAGE = Repository.path("docs/service/settings.md");
    private static final String HEAD = "| Setting | Default | Meaning |\n|---|---|---|\n";

    @Test
    void theReferenceIsWhatTheCodeDeclares() throws IOException {
        String page = Files.readString(PAGE);
        String expected = page.substring(0, page.indexOf(HEAD))
                + HEAD
                + SettingsOptions.catalogue().settings().stream()
                        .map(SettingsReferenceTest::row)
                        .collect(Collectors.joining());
        if (Boolean.getBoolean("update")) {
            Files.writeString(PAGE, expected);
        }
        assertThat(Files.readString(PAGE))
                .as("run this test with -Dupdate to rewrite docs/service/settings.md")
                .isEqualTo(expected);
    }

    @Test
    void everyDefaultIsAValueThatItsSettingTakes() {
        assertThat(SettingsOptions.catalogue().settings())
                .allSatisfy(
                        setting -> assertThat(Settings.DEFAULTS.get(setting)).isNotNull());
    }

    @Test
    void theExampleFileLoads(@TempDir Path folder) throws IOException {
        String page = Files.readString(PAGE);
        int start = page.indexOf("```yaml\n") + "```yaml\n".length();
        Path file =
                Files.writeString(folder.resolve("example.yaml"), page.substring(start, page.indexOf("```", start)));

        Settings settings = SettingsOptions.catalogue().load(file, Map.of("KAFKA_PASSWORD", "secret"), Map.of());

        assertThat(settings.under("kafka.").get("sasl.jaas.config")).endsWith("password=\"secret\";");
    }

    private static String row(Setting<?> setting) {
        String fallback = setting.fallback().isEmpty() ? "none" : "`" + setting.fallback() + "`";
        return "| `%s` | %s | %s |\n"
                .formatted(setting.key(), fallback, setting.description().replace("|", "\\|"));
    }
}
