package org.ergoscope.app.service.cluster;

import java.util.List;
import org.ergoscope.app.settings.Setting;

/** Where the cluster is, and how topics are made on it. */
public final class ClusterSettings {
    private static final String ADDRESS = "(\\w+://)?[\\w.%:\\[\\]-]+:\\d{1,5}";

    public static final Setting<String> SERVERS = new Setting<>(
            "kafka.bootstrap.servers",
            "",
            "The Kafka cluster, as `HOST:PORT,...`. Without it `run` and `demo` start the embedded broker, and other"
                    + " commands look for that.",
            text -> matching(text, "(" + ADDRESS + "(\\s*,\\s*" + ADDRESS + ")*)?", "a list of HOST:PORT"));
    public static final Setting<Integer> CONNECT_SECONDS = Setting.integer(
            "service.connect-seconds", 15, 1, 3600, "How long a command waits for the cluster when it starts.");
    public static final Setting<String> PREFIX = new Setting<>(
            "topics.prefix",
            "ergoscope",
            "What the names of all topics and consumer groups start with.",
            text -> matching(text, "[\\w.-]{0,99}\\w\\.?", "up to 100 letters, digits, dots, hyphens and underscores")
                    .replaceFirst("\\.$", ""));
    public static final Setting<Integer> PARTITIONS = Setting.orAuto(
            "topics.partitions",
            1,
            1000,
            "Partitions of new input topics, and so the most threads that can share the channels. `auto` is 1 on the"
                    + " embedded broker and 6 on a cluster.");
    public static final Setting<Integer> REPLICATION = Setting.orAuto(
            "topics.replication", 1, 9, "Replicas of new topics. `auto` is the number of brokers, up to 3.");
    public static final Setting<Integer> RETENTION_MEGABYTES = Setting.integer(
            "topics.samples-megabytes",
            4096,
            64,
            Integer.MAX_VALUE,
            "How much each partition of the samples topic keeps. It bounds how long the service can be down"
                    + " without missing samples. The embedded broker keeps less if its disk is short; on a cluster it applies to a new topic only.");
    public static final Setting<Integer> CAPTURES_MEGABYTES = Setting.integer(
            "topics.captures-megabytes",
            256,
            16,
            Integer.MAX_VALUE,
            "How much is kept of the samples round alerts. Those round transients get a quarter as much besides.");
    public static final List<Setting<?>> ALL =
            List.of(SERVERS, PREFIX, PARTITIONS, REPLICATION, RETENTION_MEGABYTES, CAPTURES_MEGABYTES, CONNECT_SECONDS);

    private ClusterSettings() {}

    private static String matching(String text, String pattern, String expected) {
        if (!text.matches(pattern)) {
            throw new IllegalArgumentException(expected);
        }
        return text;
    }
}
