package org.ergoscope.app.service.monitoring;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Map;
import org.ergoscope.app.input.Block;
import org.ergoscope.app.input.Command;
import org.ergoscope.app.input.InputException;
import org.ergoscope.app.monitor.intake.ChannelIntake;
import org.ergoscope.app.service.cluster.Topic;
import org.ergoscope.app.service.topology.ChannelStore;
import org.ergoscope.app.service.topology.Outbox;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Decides which channels a task has, and what a new one starts from. A channel has one monitor, on the partition that
 * it first came on: a second would learn whatever it met as normal. It moves, with its regimes, once its records come
 * only on another.
 */
final class Admissions {
    private static final Logger LOG = LoggerFactory.getLogger(Admissions.class);

    /** Longer than a claim takes to come back from the channels topic. */
    private static final int DISOWNED_SECONDS = 15;

    private final MonitorTopology shared;
    private final ChannelDirectory directory;
    private final int partition;
    private final Channels channels;
    private final ChannelStore store;
    private final Outbox outbox;

    Admissions(MonitorTopology shared, int partition, Channels channels, ChannelStore store, Outbox outbox) {
        this.shared = shared;
        this.directory = shared.directory;
        this.partition = partition;
        this.channels = channels;
        this.store = store;
        this.outbox = outbox;
    }

    /** The channel that is to take this block. Throws an {@link InputException} if this task may not have it. */
    WatchedChannel channelFor(String name, Block block, long now) {
        WatchedChannel channel = channels.find(name);
        if (channel != null && channel.claimed) {
            return channel;
        }
        Integer owner = otherPartition(name);
        if (owner != null) {
            directory.reportStray(outbox, name, partition, now);
            throw new InputException(twoPartitions(owner, partition));
        }
        if (channel == null) {
            ChannelIntake.check(block);
            channel = admit(name, now);
        }
        channel.claimed = true;
        channel.lookalike = directory.lookalike(name);
        if (channel.lookalike != null) {
            LOG.warn(
                    "'{}' and '{}' are watched as two channels, though their names differ only by case or spaces.",
                    name,
                    channel.lookalike);
        }
        directory.claim(outbox, name, partition);
        return channel;
    }

    static String twoPartitions(int owner, int stray) {
        return ("The channel is watched on partition %d, but its records also arrive on partition %d, where they are"
                        + " rejected. Give it one producer, or give its producers the same partitioner.")
                .formatted(owner, stray);
    }

    /** Once a second: lets go of the channels that belong elsewhere. {@code strays} is the directory's. */
    void review(Map<String, Integer> strays) {
        strays.forEach((name, stray) -> {
            WatchedChannel channel = channels.find(name);
            boolean gone = channel == null
                    || shared.progress
                                    .quietSince(partition, channel.heardMillis)
                                    .toMillis()
                            >= ChannelDirectory.STRAY_OVER_MILLIS;
            if (gone && stray != partition && Integer.valueOf(partition).equals(directory.partition(name))) {
                if (channel != null) {
                    channels.withdraw(
                            channel,
                            "The channel's records now come only on partition %d, and it moves there."
                                    .formatted(stray));
                }
                directory.handOver(outbox, name, stray);
            }
        });
        for (WatchedChannel channel : List.copyOf(channels.all())) {
            channel.disownedSeconds = otherPartition(channel.name) == null ? 0 : channel.disownedSeconds + 1;
            if (channel.disownedSeconds >= DISOWNED_SECONDS) {
                LOG.warn("{} had a second monitor on partition {}, which is dropped.", channel.name, partition);
                channels.drop(channel);
            }
        }
    }

    /** Deletes a channel's state, status and series. Its events and its exportable baselines stay on their topics. */
    void forget(WatchedChannel channel) {
        channels.drop(channel);
        directory.forget(outbox, channel.name);
        outbox.send(Topic.STATUS, channel.name, null);
        outbox.send(Topic.FIT_REQUESTS, channel.name, null);
    }

    /** Keeps an import for a channel that has sent nothing yet, once a new monitor has shown that it takes it. */
    void keepImport(String name, Command.Import command) {
        channels.fresh(name).command(command, new StepOutput());
        Map<String, byte[]> waiting = store.parts(ChannelStore.WAITING_IMPORTS);
        if (waiting.size() >= shared.maxChannels && !waiting.containsKey(name)) {
            throw new InputException(waiting.size() + " imports already wait for their channels, which is the limit.");
        }
        store.put(ChannelStore.WAITING_IMPORTS, name, command.library().getBytes(UTF_8));
    }

    /** Returns the import that waited on this task, if one did. */
    byte @Nullable [] dropImport(String name) {
        byte[] waiting = store.get(ChannelStore.WAITING_IMPORTS, name);
        if (waiting != null) {
            store.delete(ChannelStore.WAITING_IMPORTS, name);
        }
        return waiting;
    }

    private @Nullable Integer otherPartition(String name) {
        Integer owner = directory.partition(name);
        return owner == null || owner == partition || owner >= shared.layout.commandPartitions() ? null : owner;
    }

    private WatchedChannel admit(String name, long now) {
        if (shared.watched.get() >= shared.maxChannels) {
            throw new InputException(("This instance watches %d channels, which is its limit. Raise"
                            + " service.max-channels, add an instance, or drop one with 'ergoscope baseline forget'.")
                    .formatted(shared.maxChannels));
        }
        WatchedChannel channel = channels.add(name, now);
        byte[] waiting = dropImport(name);
        if (waiting != null) {
            CommandRelay.dropImportsElsewhere(outbox, name, partition, shared.layout);
            try {
                channels.command(channel, new Command.Import(new String(waiting, UTF_8)));
            } catch (InputException e) {
                LOG.warn("{} learns afresh, since its import no longer fits: {}", name, e.getMessage());
            }
        } else if (directory.knows(name)) {
            channels.fallBack(
                    channel,
                    "The channel was watched before, but partition %d has no state of it.".formatted(partition));
        }
        return channel;
    }
}
