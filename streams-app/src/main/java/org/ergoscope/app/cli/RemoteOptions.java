package org.ergoscope.app.cli;

import java.nio.file.Path;
import org.ergoscope.app.http.HttpSettings;
import org.ergoscope.app.http.RemoteService;
import org.ergoscope.app.input.InputException;
import org.ergoscope.app.settings.Settings;
import org.ergoscope.app.settings.TextFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of a command that can reach the service by HTTP in place of Kafka. */
final class RemoteOptions {
    @Option(
            names = "--url",
            paramLabel = "ADDRESS",
            description = "Reach the service by HTTP at its page's address, such as https://stand-pc:8080/.")
    private @Nullable String url;

    @Option(
            names = "--token-file",
            paramLabel = "FILE",
            description = "With --url: the file that holds the service's token. Default: the setting http.token.")
    private @Nullable Path tokenFile;

    @Option(
            names = "--certificate",
            paramLabel = "FILE",
            description = "With --url: the service's certificate.pem, if no authority has signed it.")
    private @Nullable Path certificate;

    /** Null when the command is to use Kafka. */
    @Nullable
    RemoteService service(Settings settings) {
        if (url == null) {
            if (tokenFile != null || certificate != null) {
                throw new InputException("--token-file and --certificate need --url.");
            }
            return null;
        }
        String token = tokenFile == null
                ? settings.get(HttpSettings.TOKEN)
                : TextFile.read(tokenFile).strip();
        return new RemoteService(url, token, certificate);
    }
}
