package org.ergoscope.app.service.monitoring;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Map;
import org.ergoscope.app.input.Block;
import org.ergoscope.app.monitor.intake.FeedReport;
import org.ergoscope.app.service.topology.ChannelStore;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.event.Level;

/** Gathers what only the service knows of a task's input, and reports it to the monitors, which raise the alerts. */
final class FeedReports {
    private static final Logger LOG = LoggerFactory.getLogger(FeedReports.class);

    /** The part that holds the offset of the latest record of samples, as eight bytes. */
    private static final String OFFSET = "offset";

    private static final long NO_OFFSET = -1;

    /** A transactional producer's markers take an offset each, so a step of two needs no question. */
    private static final long USUAL_STEP = 2;

    /** A service that is further behind says so in each status, and cannot tell a slow clock from its own lag. */
    private static final Duration CURRENT = Duration.ofSeconds(10);

    /** A clock that is further from the service's is pointed out. Batching and drift explain less; a time zone more. */
    private static final Duration FAR_CLOCK = Duration.ofMinutes(10);

    private final MonitorTopology shared;
    private final int partition;
    private final Channels channels;
    private final ChannelStore store;
    private long offset;
    private long savedOffset;
    private boolean current;
    private Map<String, Integer> strays = Map.of();

    FeedReports(MonitorTopology shared, int partition, Channels channels, ChannelStore store) {
        this.shared = shared;
        this.partition = partition;
        this.channels = channels;
        this.store = store;
        byte[] saved = store.get(ChannelStore.TASK, OFFSET);
        offset = saved == null || saved.length != Long.BYTES
                ? NO_OFFSET
                : ByteBuffer.wrap(saved).getLong();
        savedOffset = offset;
    }

    /** Takes the offset of each record of samples before the record, to see whether retention has overtaken the task. */
    void reached(long next, long now) {
        long last = offset;
        offset = next;
        if (last == NO_OFFSET || next - last <= USUAL_STEP) {
            return;
        }
        long lost = Math.min(next, shared.lookups.firstOffset(partition)) - last - 1;
        if (lost > 0) {
            LOG.warn(
                    "Kafka deleted {} records of partition {} before they were read. Add capacity, or raise"
                            + " topics.samples-megabytes.",
                    lost,
                    partition);
            shared.metrics.recordsLost(lost);
            channels.all().forEach(channel -> report(channel, now, true));
        }
    }

    void heard(WatchedChannel channel, Block block, long now) {
        channel.heardMillis = now;
        double ahead = block.time() * 1e-9 - now * 1e-3;
        // A block is sent once its last sample is taken, so a clock that is right puts it wholly in the past.
        double endAhead = block.timeAt(block.length()) * 1e-9 - now * 1e-3;
        channel.clockAhead = ahead > 0 ? ahead : current ? Math.min(0, endAhead) : 0;
    }

    void rejected(@Nullable String name, @Nullable String reason) {
        WatchedChannel channel = name == null ? null : channels.find(name);
        if (channel != null) {
            channel.rejection = reason;
        }
    }

    /** Once a second. {@code strays} is the directory's. */
    void reportAll(Map<String, Integer> strays, long now) {
        this.strays = strays;
        current =
                !shared.progress.quietSince(partition, now - CURRENT.toMillis()).isZero();
        channels.all().forEach(channel -> report(channel, now, false));
    }

    void save() {
        if (offset != savedOffset) {
            store.put(
                    ChannelStore.TASK,
                    OFFSET,
                    ByteBuffer.allocate(Long.BYTES).putLong(offset).array());
            savedOffset = offset;
        }
    }

    private void report(WatchedChannel channel, long now, boolean recordsLost) {
        Integer stray = strays.get(channel.name);
        String fault = stray == null || stray == partition ? null : Admissions.twoPartitions(partition, stray);
        Duration quiet = fault == null ? shared.progress.quietSince(partition, channel.heardMillis) : Duration.ZERO;
        channels.report(channel, new FeedReport(now, quiet, channel.rejection, recordsLost, fault, remark(channel)));
        channel.rejection = null;
        shared.metrics.clockAhead(channel.name, channel.clockAhead);
    }

    private @Nullable String remark(WatchedChannel channel) {
        Duration behind = shared.progress.behind(partition);
        if (behind.compareTo(CURRENT) > 0) {
            return "The service is %d s behind its input.".formatted(behind.toSeconds());
        }
        String clock = farClock(channel.clockAhead);
        if (clock != null && !channel.clockLogged) {
            channel.clockLogged = true;
            // Old recordings and clocks that start at zero are behind by design.
            LOG.atLevel(channel.clockAhead > 0 ? Level.WARN : Level.INFO).log("{}: {}", channel.name, clock);
        }
        return channel.lookalike == null
                ? clock
                : "Its name differs from '%s' only by case or spaces.".formatted(channel.lookalike);
    }

    private static @Nullable String farClock(double ahead) {
        Duration distance = Duration.ofSeconds(Math.round(Math.abs(ahead) / 60) * 60);
        if (distance.compareTo(FAR_CLOCK) < 0) {
            return null;
        }
        String amount = distance.toHours() < 2
                ? distance.toMinutes() + " minutes"
                : distance.toDays() < 2 ? distance.toHours() + " hours" : distance.toDays() + " days";
        return "The samples' times are %s %s the service's clock.".formatted(amount, ahead > 0 ? "ahead of" : "behind");
    }
}
