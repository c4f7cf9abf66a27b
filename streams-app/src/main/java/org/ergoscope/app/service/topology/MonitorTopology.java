package org.ergoscope.app.service.topology;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.processor.TimestampExtractor;
import org.ergoscope.app.metrics.ServiceMetrics;
import org.ergoscope.app.monitor.tuning.MonitorSettings;
import org.ergoscope.app.service.cluster.Topic;
import org.ergoscope.app.service.cluster.Topics.Layout;

/**
 * Samples and commands in; alerts, baselines, status, rejections and fit requests out. Keys and values are raw bytes.
 * Its components are what all tasks of an instance share.
 *
 * @param watched the partition of each channel on this instance
 */
public record MonitorTopology(
        Layout layout,
        MonitorSettings settings,
        int maxChannels,
        Silence silence,
        ServiceMetrics metrics,
        Map<String, Integer> watched) {
    static final String STORE = "channels";
    private static final String PROCESSOR = "monitor";

    public MonitorTopology(
            Layout layout, MonitorSettings settings, int maxChannels, Silence silence, ServiceMetrics metrics) {
        this(layout, settings, maxChannels, silence, metrics, new ConcurrentHashMap<>());
    }

    public Topology build() {
        // A task takes the record with the earliest timestamp first, so this puts commands before any backlog.
        TimestampExtractor first = (record, partitionTime) -> 0;
        TimestampExtractor own = (record, partitionTime) -> Math.max(1, record.timestamp());
        Topology topology = new Topology()
                .addSource(own, "samples", name(Topic.SAMPLES))
                .addSource(first, "commands", name(Topic.COMMANDS))
                .addProcessor(PROCESSOR, () -> new MonitorProcessor(this), "samples", "commands")
                .addStateStore(ChannelStore.builder(STORE).withCachingEnabled(), PROCESSOR)
                .addSink(Topic.COMMANDS.name(), name(Topic.COMMANDS), new CommandRelay.Partitioner(), PROCESSOR);
        for (Topic topic : List.of(
                Topic.ALERTS,
                Topic.BASELINES,
                Topic.STATUS,
                Topic.LIBRARY,
                Topic.ANSWERS,
                Topic.REJECTED,
                Topic.FIT_REQUESTS)) {
            topology.addSink(topic.name(), name(topic), PROCESSOR);
        }
        return topology;
    }

    private String name(Topic topic) {
        return topic.named(layout.prefix());
    }
}
