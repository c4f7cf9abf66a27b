package org.ergoscope.app.cli;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.ergoscope.app.broker.EmbeddedBroker;
import org.ergoscope.app.service.Logging;
import org.ergoscope.app.service.ServiceSettings;
import org.ergoscope.app.service.cluster.Cluster;
import org.ergoscope.app.service.cluster.ClusterSettings;
import org.ergoscope.app.settings.Setting;
import org.ergoscope.app.settings.Settings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of every command that uses Kafka. */
final class KafkaOptions {
    @Option(
            names = "--bootstrap-servers",
            paramLabel = "HOST:PORT",
            description = "The Kafka cluster. Default: the embedded broker.")
    private @Nullable String servers;

    @Option(names = "--kafka-port", paramLabel = "PORT", description = "The embedded broker's port. Default: 9092.")
    private @Nullable String port;

    @Mixin
    private SettingsOptions settings = new SettingsOptions();

    /** Notes an option as its setting, if it was given. */
    static void flag(Map<String, String> flags, Setting<?> setting, @Nullable String value) {
        if (value != null) {
            flags.put(setting.key(), value);
        }
    }

    /** Connects a command that starts no broker: with no cluster named, it looks for a service's embedded one. */
    static Cluster connect(Settings settings) throws IOException {
        Logging.configure(settings);
        String embedded = EmbeddedBroker.address(settings.get(ServiceSettings.BROKER_PORT));
        return Cluster.connect(
                settings.get(ClusterSettings.SERVERS).isEmpty()
                        ? settings.with(ClusterSettings.SERVERS.key(), embedded)
                        : settings);
    }

    Cluster connect() throws IOException {
        return connect(load(Map.of()));
    }

    Settings load(Map<String, String> more) {
        Map<String, String> flags = new HashMap<>(more);
        flag(flags, ClusterSettings.SERVERS, servers);
        flag(flags, ServiceSettings.BROKER_PORT, port);
        return settings.load(flags);
    }
}
