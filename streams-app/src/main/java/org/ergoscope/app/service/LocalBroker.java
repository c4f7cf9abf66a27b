package org.ergoscope.app.service;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.ergoscope.app.broker.EmbeddedBroker;
import org.ergoscope.app.broker.RemoteAccess;
import org.ergoscope.app.broker.Segments;
import org.ergoscope.app.http.PrivateFiles;
import org.ergoscope.app.service.cluster.ClusterSettings;
import org.ergoscope.app.service.cluster.Topic;
import org.ergoscope.app.settings.Setting;
import org.ergoscope.app.settings.Settings;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The embedded broker as a part of the service: its folder, its password, and what it says when it fails. */
final class LocalBroker implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(LocalBroker.class);

    private final Settings settings;
    private final Path passwordFile;
    private final DataDisk disk;
    private final DataFolder topics;
    private @Nullable EmbeddedBroker broker;
    private @Nullable RemoteAccess remote;

    /** Takes the broker's folder. On a full disk it deletes the oldest samples, as retention would once it ran. */
    LocalBroker(Settings settings, Path data, DataDisk disk) throws IOException {
        this.settings = settings;
        this.disk = disk;
        passwordFile = data.resolve("broker-password");
        topics = DataFolder.lock(data, "broker");
        String samples = Topic.SAMPLES.named(settings.get(ClusterSettings.PREFIX));
        long freed = Segments.deleteOldest(topics.path(), samples, DataDisk.ROOM_TO_START - disk.free());
        if (freed > 0) {
            LOG.warn("The disk is full, so the oldest {} MB of samples were deleted.", freed >> 20);
        }
    }

    /** Returns the settings with which to use the broker. */
    Settings start() throws IOException {
        EmbeddedBroker.beforeHalt(() -> System.err.println(lastWords()));
        int port = settings.get(ServiceSettings.BROKER_PORT);
        String host = settings.get(ServiceSettings.BROKER_HOST);
        if (host.isEmpty()) {
            broker = EmbeddedBroker.start(topics.path(), port);
        } else {
            String given = settings.get(ServiceSettings.BROKER_PASSWORD);
            remote = RemoteAccess.of(
                    host,
                    settings.get(ServiceSettings.BROKER_HOST_PORT),
                    given.isEmpty() ? PrivateFiles.secret(passwordFile) : given);
            broker = EmbeddedBroker.start(topics.path(), port, remote);
        }
        Settings local = settings.with(ClusterSettings.SERVERS.key(), broker.address());
        return settings.get(ClusterSettings.PARTITIONS) == Setting.AUTO
                ? local.with(ClusterSettings.PARTITIONS.key(), "1")
                : local;
    }

    Path folder() {
        return topics.path();
    }

    Optional<String> login() {
        boolean generated = settings.get(ServiceSettings.BROKER_PASSWORD).isEmpty();
        return Optional.ofNullable(remote)
                .map(access -> "%s from other machines, as user %s with the password in %s"
                        .formatted(
                                access.address(),
                                RemoteAccess.USER,
                                generated ? passwordFile : "the setting " + ServiceSettings.BROKER_PASSWORD.key()));
    }

    @Override
    public void close() throws IOException {
        try (topics) {
            if (broker != null) {
                broker.close();
            }
        }
    }

    private String lastWords() {
        try {
            disk.requireRoomToRun();
            return "The embedded broker in %s cannot go on: %s.".formatted(topics.path(), BrokerFaults.latest());
        } catch (IOException full) {
            return String.valueOf(full.getMessage());
        }
    }
}
