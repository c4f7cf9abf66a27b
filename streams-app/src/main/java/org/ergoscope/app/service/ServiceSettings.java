package org.ergoscope.app.service;

import java.util.List;
import org.ergoscope.app.settings.Setting;

/** The settings of one instance of the service. */
public final class ServiceSettings {
    /** Which of the two Streams applications an instance runs. */
    public enum Role {
        ALL,
        MONITOR,
        FIT
    }

    public static final Setting<Role> ROLE =
            Setting.choice("service.role", Role.ALL, "What this instance does: `monitor`, `fit`, or `all` for both.");
    public static final Setting<String> DATA_DIR = Setting.text(
            "service.data-dir",
            "ergoscope-data",
            "The folder for local state and the embedded broker's topics. Unless it is set, `demo` uses a temporary"
                    + " one.");
    public static final Setting<Integer> MONITOR_THREADS = Setting.integer(
            "service.monitor-threads", 1, 1, 256, "Threads that watch channels. More than the partitions stay idle.");
    public static final Setting<Integer> FIT_THREADS =
            Setting.integer("service.fit-threads", 1, 1, 256, "How many models this instance fits at a time.");
    public static final Setting<Integer> STANDBYS = Setting.integer(
            "service.standby-replicas",
            1,
            0,
            8,
            "How many other instances keep a warm copy of each channel's state, where there are any.");
    public static final Setting<Integer> MAX_CHANNELS = Setting.integer(
            "service.max-channels",
            2000,
            1,
            1_000_000,
            "Channels on one instance. The records of any further new channel are rejected.");
    public static final Setting<Integer> BROKER_PORT = Setting.integer(
            "broker.port", 9092, 0, 65535, "The embedded broker's port on 127.0.0.1; 0 takes a free one.");
    public static final Setting<String> BROKER_HOST = Setting.text(
            "broker.host",
            "",
            "Opens the embedded broker to other machines, with a password: this machine's name or address as they know"
                    + " it. `0.0.0.0` listens on every address, and gives them the machine's name.");
    public static final Setting<Integer> BROKER_HOST_PORT =
            Setting.integer("broker.host-port", 9094, 0, 65535, "The port for those machines; 0 takes a free one.");
    public static final Setting<String> BROKER_PASSWORD = Setting.text(
            "broker.password",
            "",
            "Their password, for the user `ergoscope`. Without it one is made and kept in the data folder.");
    public static final Setting<Boolean> CLIENT_METRICS = Setting.flag(
            "service.client-metrics",
            true,
            "Whether `/metrics` has the many series of Kafka's clients. No rule or dashboard needs them.");
    public static final Setting<Double> DEMO_SECONDS =
            Setting.number("demo.duration", 0, 0, 1e9, "Seconds after which `demo` ends; 0 runs until Ctrl-C.");
    public static final List<Setting<?>> ALL = List.of(
            ROLE,
            DATA_DIR,
            MONITOR_THREADS,
            FIT_THREADS,
            STANDBYS,
            MAX_CHANNELS,
            BROKER_PORT,
            BROKER_HOST,
            BROKER_HOST_PORT,
            BROKER_PASSWORD,
            CLIENT_METRICS,
            DEMO_SECONDS,
            Logging.LEVEL,
            Logging.KAFKA_LEVEL);

    private ServiceSettings() {}
}
