package org.ergoscope.app.service.monitoring;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.streams.Topology;
import org.ergoscope.app.metrics.ServiceMetrics;
import org.ergoscope.app.service.topology.Driver;
import org.ergoscope.app.settings.Settings;

/** What a monitor topology with no broker is told of its cluster. */
public final class FakeCluster implements InputProgress, TopicLookups {
    final ChannelDirectory directory = new ChannelDirectory();
    final Map<String, String> library = new HashMap<>();
    Duration quiet = Duration.ZERO;

    public Topology topology(Settings settings, int maxChannels, ServiceMetrics metrics) {
        return new MonitorTopology(Driver.LAYOUT, settings, maxChannels, this, this, directory, metrics).build();
    }

    @Override
    public Duration quietSince(int partition, long millis) {
        return quiet;
    }

    @Override
    public Duration behind(int partition) {
        return Duration.ZERO;
    }

    @Override
    public long firstOffset(int partition) {
        return 0;
    }

    @Override
    public String export(String channel) {
        return library.get(channel);
    }
}
