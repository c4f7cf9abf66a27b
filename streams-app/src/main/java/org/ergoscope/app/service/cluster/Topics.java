package org.ergoscope.app.service.cluster;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.ergoscope.app.settings.Setting;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Creates the topics that are missing, and checks those that exist without altering them. */
public final class Topics {
    private static final Logger LOG = LoggerFactory.getLogger(Topics.class);
    private static final int CLUSTER_PARTITIONS = 6;
    private static final int LEAST_MESSAGE_BYTES = 1_000_000;
    private static final Duration RETRY = Duration.ofMillis(100);
    private static final int TRIES = 300;

    /**
     * What the service has to know of its topics.
     *
     * @param identity changes when the samples topic is made anew, which voids all local state
     * @param rejectedBytes the largest record that the rejected topic takes
     */
    public record Layout(String prefix, String identity, int commandPartitions, int replication, int rejectedBytes) {}

    private final Cluster cluster;

    public Topics(Cluster cluster) {
        this.cluster = cluster;
    }

    /** Makes sure of every topic. */
    public Layout prepare() throws IOException {
        TopicDescription samples = samples();
        int partitions = samples.partitions().size();
        int replication = replication();
        Map<Topic, TopicDescription> all = new EnumMap<>(Topic.class);
        List<NewTopic> missing = new ArrayList<>();
        for (Topic topic : Topic.values()) {
            if (describe(cluster.name(topic)).isEmpty()) {
                missing.add(plan(topic, partitions, replication));
            }
        }
        create(missing);
        for (Topic topic : Topic.values()) {
            all.put(topic, settled(topic));
            check(topic, config(topic));
        }
        int commands =
                Objects.requireNonNull(all.get(Topic.COMMANDS)).partitions().size();
        if (commands < partitions) {
            throw new IOException("Topic %s has %d partitions, but needs as many as %s, which has %d. Add the rest."
                    .formatted(cluster.name(Topic.COMMANDS), commands, samples.name(), partitions));
        }
        all.values().forEach(description -> checkReplicas(description, replication));
        return new Layout(
                cluster.prefix(),
                samples.topicId().toString(),
                commands,
                replication,
                Math.min(messageBytes(config(Topic.REJECTED)), Topic.MESSAGE_BYTES));
    }

    /** The ids of the input topics that exist. A topic that is deleted and made anew gets another. */
    public Map<Topic, Uuid> inputIds() throws IOException {
        Map<Topic, Uuid> ids = new EnumMap<>(Topic.class);
        for (Topic topic : Topic.values()) {
            if (topic.isInput()) {
                describe(cluster.name(topic)).ifPresent(found -> ids.put(topic, found.topicId()));
            }
        }
        return ids;
    }

    public List<Topic> missing() throws IOException {
        Set<String> names = cluster.await(cluster.admin().listTopics().names());
        return Arrays.stream(Topic.values())
                .filter(topic -> !names.contains(cluster.name(topic)))
                .toList();
    }

    /** Makes sure of the samples topic alone, which is all that a producer needs. */
    public TopicDescription samples() throws IOException {
        if (describe(cluster.name(Topic.SAMPLES)).isEmpty()) {
            int partitions = cluster.settings().get(ClusterSettings.PARTITIONS);
            create(List.of(
                    plan(Topic.SAMPLES, partitions == Setting.AUTO ? CLUSTER_PARTITIONS : partitions, replication())));
        }
        return settled(Topic.SAMPLES);
    }

    /** Refuses to go on where no service has made its topics. */
    public void require(Topic topic) throws IOException {
        if (describe(cluster.name(topic)).isEmpty()) {
            throw new IOException("Kafka at %s has no topic %s. Start the service first, or check topics.prefix."
                    .formatted(cluster.servers(), cluster.name(topic)));
        }
    }

    private int replication() throws IOException {
        int given = cluster.settings().get(ClusterSettings.REPLICATION);
        return given == Setting.AUTO ? Math.min(3, cluster.brokers()) : given;
    }

    /** Replicas that must hold a write before it counts: all but one, so that any one broker may be lost. */
    public static int inSync(int replication) {
        return Math.max(1, replication - 1);
    }

    private NewTopic plan(Topic topic, int partitions, int replication) {
        Map<String, String> config = topic.config(cluster.settings());
        config.put("min.insync.replicas", Integer.toString(inSync(replication)));
        return new NewTopic(cluster.name(topic), topic.isInput() ? partitions : 1, (short) replication).configs(config);
    }

    private void create(List<NewTopic> topics) throws IOException {
        for (var created : cluster.admin().createTopics(topics).values().values()) {
            try {
                cluster.await(created);
            } catch (IOException e) {
                // Another instance may have been quicker.
                if (Failures.find(e, TopicExistsException.class).isEmpty()) {
                    throw e;
                }
            }
        }
    }

    /** A new topic takes a moment to be known to every broker. */
    private TopicDescription settled(Topic topic) throws IOException {
        for (int i = 0; i < TRIES; i++) {
            Optional<TopicDescription> description = describe(cluster.name(topic));
            if (description.isPresent()) {
                return description.get();
            }
            LockSupport.parkNanos(RETRY.toNanos());
        }
        throw new IOException("Topic " + cluster.name(topic) + " was created, but the cluster does not list it.");
    }

    private Optional<TopicDescription> describe(String name) throws IOException {
        try {
            return Optional.ofNullable(
                    cluster.await(cluster.admin().describeTopics(List.of(name)).allTopicNames())
                            .get(name));
        } catch (IOException e) {
            if (Failures.find(e, UnknownTopicOrPartitionException.class).isPresent()) {
                return Optional.empty();
            }
            throw e;
        }
    }

    private Config config(Topic topic) throws IOException {
        ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, cluster.name(topic));
        for (int i = 1; ; i++) {
            try {
                return Objects.requireNonNull(cluster.await(cluster.admin()
                                .describeConfigs(List.of(resource))
                                .all())
                        .get(resource));
            } catch (IOException e) {
                if (i == TRIES
                        || Failures.find(e, UnknownTopicOrPartitionException.class)
                                .isEmpty()) {
                    throw e;
                }
                LockSupport.parkNanos(RETRY.toNanos());
            }
        }
    }

    private void check(Topic topic, Config config) throws IOException {
        String name = cluster.name(topic);
        boolean compacted = config.get("cleanup.policy").value().contains("compact");
        if (topic.megabytes(cluster.settings()) == 0) {
            if (!compacted) {
                LOG.warn("Topic {} should have cleanup.policy=compact, to keep each channel's latest record.", name);
            }
        } else if (compacted && (topic.isInput() || topic == Topic.REJECTED)) {
            throw new IOException(
                    "Topic %s is compacted, which would drop all but a channel's last record.".formatted(name)
                            + " Set its cleanup.policy to delete.");
        } else if (compacted) {
            LOG.warn("Topic {} is compacted, so it keeps only each channel's last event.", name);
        }
        ConfigEntry ahead = config.get(Topic.MOST_AHEAD);
        if (topic == Topic.SAMPLES
                && ahead != null
                && Long.parseLong(ahead.value()) < Duration.ofDays(1).toMillis()) {
            LOG.warn(
                    "Topic {} refuses records from a clock that is {} minutes ahead, and only their producer is told. Set its {} to {}.",
                    name,
                    Long.parseLong(ahead.value()) / 60_000,
                    Topic.MOST_AHEAD,
                    Long.MAX_VALUE);
        }
        if (topic != Topic.SAMPLES && topic != Topic.REJECTED && messageBytes(config) < LEAST_MESSAGE_BYTES) {
            throw new IOException("Topic %s takes records of only %d bytes. Set its max.message.bytes to %d."
                    .formatted(name, messageBytes(config), Topic.MESSAGE_BYTES));
        }
    }

    private static void checkReplicas(TopicDescription topic, int wanted) {
        int replicas = topic.partitions().get(0).replicas().size();
        if (replicas == 1 && wanted > 1) {
            LOG.warn("Topic {} has one replica, so the loss of a broker will stop the service.", topic.name());
        }
    }

    private static int messageBytes(Config config) {
        return Integer.parseInt(config.get("max.message.bytes").value());
    }
}
