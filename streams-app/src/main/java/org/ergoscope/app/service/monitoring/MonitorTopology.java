package org.ergoscope.app.service.monitoring;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.processor.TimestampExtractor;
import org.ergoscope.app.capture.CaptureSettings;
import org.ergoscope.app.metrics.ServiceMetrics;
import org.ergoscope.app.monitor.tuning.MonitorSettings;
import org.ergoscope.app.service.cluster.Topic;
import org.ergoscope.app.service.cluster.Topics.Layout;
import org.ergoscope.app.service.topology.ChannelStore;
import org.ergoscope.app.settings.Settings;

/**
 * Samples and commands in; events, status, captures, rejections and fit requests out. Keys and values are raw bytes.
 * Its fields are what all tasks of an instance share.
 */
public final class MonitorTopology {
    static final String STORE = "channels";
    private static final String PROCESSOR = "monitor";

    final Layout layout;
    final MonitorSettings settings;
    final CaptureSettings captures;
    final int maxChannels;
    final InputProgress progress;
    final TopicLookups lookups;
    final ChannelDirectory directory;
    final ServiceMetrics metrics;
    /** How many channels this instance has. */
    final AtomicInteger watched = new AtomicInteger();

    public MonitorTopology(
            Layout layout,
            Settings settings,
            int maxChannels,
            InputProgress progress,
            TopicLookups lookups,
            ChannelDirectory directory,
            ServiceMetrics metrics) {
        this.layout = layout;
        this.settings = MonitorSettings.of(settings);
        this.captures = CaptureSettings.of(settings);
        this.maxChannels = maxChannels;
        this.progress = progress;
        this.lookups = lookups;
        this.directory = directory;
        this.metrics = metrics;
    }

    public Topology build() {
        // A task takes the record with the earliest timestamp first, so this puts commands before any backlog.
        TimestampExtractor first = (record, partitionTime) -> 0;
        TimestampExtractor own = (record, partitionTime) -> Math.max(1, record.timestamp());
        Topology topology = new Topology()
                .addSource(own, "samples", name(Topic.SAMPLES))
                .addSource(first, "commands", name(Topic.COMMANDS))
                .addProcessor(PROCESSOR, () -> new MonitorProcessor(this), "samples", "commands")
                .addStateStore(CommitHook.store(), PROCESSOR)
                .addStateStore(ChannelStore.builder(STORE), PROCESSOR)
                .addSink(Topic.COMMANDS.name(), name(Topic.COMMANDS), new CommandRelay.Partitioner(), PROCESSOR);
        for (Topic topic : List.of(
                Topic.ALERTS,
                Topic.BASELINES,
                Topic.STATUS,
                Topic.LIBRARY,
                Topic.ANSWERS,
                Topic.REJECTED,
                Topic.FIT_REQUESTS,
                Topic.CAPTURES,
                Topic.TRANSIENT_CAPTURES,
                Topic.CHANNELS)) {
            topology.addSink(topic.name(), name(topic), PROCESSOR);
        }
        return topology;
    }

    String name(Topic topic) {
        return topic.named(layout.prefix());
    }
}
