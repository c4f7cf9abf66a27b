package org.ergoscope.app.service;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.errors.TimeoutException;
import org.ergoscope.app.service.cluster.Cluster;
import org.ergoscope.app.service.cluster.Failures;
import org.ergoscope.app.service.cluster.Topic;
import org.ergoscope.app.service.cluster.Topics;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Notices topics that are deleted under the running service. An output topic is created again. The loss of an input
 * topic ends the service, whose offsets then mean nothing.
 */
final class TopicWatch {
    private static final Logger LOG = LoggerFactory.getLogger(TopicWatch.class);

    private final Cluster cluster;
    private final Topics topics;
    private final Map<Topic, Uuid> inputs;

    TopicWatch(Cluster cluster) throws IOException {
        this.cluster = cluster;
        topics = new Topics(cluster);
        inputs = topics.inputIds();
    }

    static IOException inputDeleted(String which) {
        return new IOException(
                which + " was deleted. Start Ergoscope again: it creates the topic, and keeps the baselines.");
    }

    /** A few characters that change when any input topic is made anew. */
    String inputsDigest() {
        return Integer.toHexString(List.copyOf(inputs.values()).hashCode());
    }

    void check() throws IOException {
        List<Topic> missing;
        Map<Topic, Uuid> now;
        try {
            missing = topics.missing();
            now = topics.inputIds();
        } catch (IOException e) {
            LOG.debug("The topics could not be listed.", e);
            return;
        }
        for (var input : inputs.entrySet()) {
            if (!input.getValue().equals(now.get(input.getKey()))) {
                throw inputDeleted("Topic " + cluster.name(input.getKey()));
            }
        }
        if (!missing.isEmpty()) {
            create(String.join(" and ", missing.stream().map(cluster::name).toList()));
        }
    }

    private void create(String names) throws IOException {
        try {
            topics.prepare();
            LOG.warn("Topic {} was deleted, and has been created again, empty.", names);
        } catch (IOException e) {
            if (Failures.find(e, TimeoutException.class).isEmpty()) {
                throw new IOException(
                        "Topic %s was deleted, and cannot be created again. %s".formatted(names, e.getMessage()), e);
            }
        }
    }
}
