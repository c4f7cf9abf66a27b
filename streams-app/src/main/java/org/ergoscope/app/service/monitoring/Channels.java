package org.ergoscope.app.service.monitoring;

import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import org.ergoscope.app.capture.CapturePart;
import org.ergoscope.app.capture.FlightRecorder;
import org.ergoscope.app.event.AlertKind;
import org.ergoscope.app.event.AlertState;
import org.ergoscope.app.event.ChannelStatus;
import org.ergoscope.app.event.Event;
import org.ergoscope.app.input.Block;
import org.ergoscope.app.input.Command;
import org.ergoscope.app.input.InputException;
import org.ergoscope.app.monitor.ChannelMonitor;
import org.ergoscope.app.monitor.MonitorListener;
import org.ergoscope.app.monitor.intake.FeedReport;
import org.ergoscope.app.monitor.saved.NewerStateException;
import org.ergoscope.app.monitor.saved.StateSink;
import org.ergoscope.app.service.cluster.Failures;
import org.ergoscope.app.service.cluster.Topic;
import org.ergoscope.app.service.topology.ChannelStore;
import org.ergoscope.app.service.topology.Outbox;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The channels of one task. Their monitors live on the heap and are saved before each commit, so that state, output and
 * the input's offset are committed together.
 */
final class Channels {
    private static final Logger LOG = LoggerFactory.getLogger(Channels.class);

    private final MonitorTopology shared;
    private final ChannelStore store;
    private final Outbox outbox;
    private final Map<String, WatchedChannel> channels = new HashMap<>();
    private final Set<WatchedChannel> unsaved = new LinkedHashSet<>();

    Channels(MonitorTopology shared, ChannelStore store, Outbox outbox, long now) {
        this.shared = shared;
        this.store = store;
        this.outbox = outbox;
        for (String name : store.channels()) {
            WatchedChannel channel = create(name, now);
            reopen(channel);
            hold(channel);
        }
    }

    Collection<WatchedChannel> all() {
        return channels.values();
    }

    @Nullable
    WatchedChannel find(String name) {
        return channels.get(name);
    }

    WatchedChannel add(String name, long now) {
        WatchedChannel channel = create(name, now);
        hold(channel);
        return channel;
    }

    void accept(WatchedChannel channel, Block block) {
        mend(channel);
        long before = channel.monitor.samples();
        long lostBefore = channel.monitor.lost();
        List<Event> events = step(channel, (monitor, listener) -> monitor.accept(block, listener));
        if (channel.monitor.lost() > lostBefore) {
            LOG.warn(
                    "{} lost {} samples, which Kafka deleted unread.",
                    channel.name,
                    channel.monitor.lost() - lostBefore);
        }
        unsaved.add(channel);
        channel.changed = true;
        keep(channel, channel.recorder.accept(block, before, channel.monitor.samples(), events, shared.watched.get()));
    }

    /** Returns the events that the command gave. */
    List<Event> command(WatchedChannel channel, Command command) {
        mend(channel);
        List<Event> events = step(channel, (monitor, listener) -> monitor.command(command, listener));
        save(channel);
        channel.changed = true;
        channel.publishedMillis = 0;
        return events;
    }

    /** A report that decides nothing is saved only with the next block, so that an idle channel writes nothing. */
    void report(WatchedChannel channel, FeedReport report) {
        try {
            mend(channel);
            List<Event> events = step(channel, (monitor, listener) -> monitor.report(report, listener));
            keep(channel, channel.recorder.idle(events, shared.watched.get()));
        } catch (InputException e) {
            LOG.debug("{} did not take its report.", channel.name, e);
        }
    }

    /** Gives a channel that has no state of its own the library topic's copy of its regimes, and tells the operator. */
    void fallBack(WatchedChannel channel, String cause) {
        String export = shared.lookups.export(channel.name);
        String outcome = "The library topic has no copy of its regimes, so it learns afresh.";
        if (export != null) {
            try {
                command(channel, new Command.Import(export));
                outcome = "It goes on from the library topic's copy of its regimes.";
            } catch (InputException e) {
                outcome = "It learns afresh, since the library topic's copy was refused: " + e.getMessage();
            }
        }
        LOG.warn("{}: {} {}", channel.name, cause, outcome);
        Event.Regime news = new Event.Regime(null, null, cause + " " + outcome);
        outbox.event(
                new Event(channel.name, Instant.ofEpochMilli(channel.heardMillis), channel.monitor.samples(), news));
        save(channel);
    }

    void saveAll() {
        List.copyOf(unsaved).forEach(this::save);
    }

    void publishStatus(WatchedChannel channel, long now) {
        status(channel).ifPresent(outbox::status);
        channel.changed = false;
        channel.publishedMillis = now;
    }

    /** Deletes a channel's state and series on this task. */
    void drop(WatchedChannel channel) {
        store.clear(channel.name);
        release(channel);
    }

    /** Drops a channel that moves to another task, which knows nothing of the alerts that are raised here. */
    void withdraw(WatchedChannel channel, String message) {
        status(channel).ifPresent(last -> {
            for (AlertKind kind : last.alerts()) {
                Event.Alert cleared = Event.Alert.plain(kind, AlertState.CLEARED, message, null);
                outbox.event(new Event(channel.name, last.time(), last.sample(), cleared));
            }
        });
        drop(channel);
    }

    /** Lets go of the heap copies and the series: the task is moving, or will start again from its store. */
    void close() {
        List.copyOf(channels.values()).forEach(this::release);
    }

    /**
     * Runs one step of a monitor and publishes what it decided. When the step fails by a fault of ours, the monitor goes
     * back to its last save, since otherwise one record could stop the service at every restart. A step with any output
     * is saved at once, so that going back never repeats an event.
     */
    private List<Event> step(WatchedChannel channel, BiConsumer<ChannelMonitor, MonitorListener> action) {
        StepOutput output = new StepOutput();
        try {
            action.accept(channel.monitor, output);
        } catch (InputException e) {
            throw e;
        } catch (RuntimeException e) {
            recover(channel, e);
            throw new InputException("Ergoscope failed on this record, which is a bug: " + e, e);
        }
        if (!output.isEmpty()) {
            save(channel);
            output.publish(channel.name, outbox);
        }
        if (!output.events.isEmpty()) {
            channel.changed = true;
            channel.publishedMillis = 0;
        }
        return output.events;
    }

    /** Writes all of a monitor's changed parts, or none. */
    private void save(WatchedChannel channel) {
        unsaved.remove(channel);
        Map<String, byte[]> written = new LinkedHashMap<>();
        Set<String> deleted =
                new HashSet<>(channel.staleParts ? store.parts(channel.name).keySet() : Set.of());
        try {
            channel.monitor.save(new StateSink() {
                @Override
                public void put(String part, byte[] bytes) {
                    written.put(part, bytes);
                    deleted.remove(part);
                }

                @Override
                public void delete(String part) {
                    written.remove(part);
                    deleted.add(part);
                }
            });
        } catch (RuntimeException e) {
            recover(channel, e);
            return;
        }
        written.forEach((part, bytes) -> store.put(channel.name, part, bytes));
        deleted.forEach(part -> store.delete(channel.name, part));
        channel.staleParts = false;
    }

    private void recover(WatchedChannel channel, RuntimeException bug) {
        LOG.error("The monitor of {} failed, and goes on from its last saved state.", channel.name, bug);
        unsaved.remove(channel);
        reopen(channel);
    }

    private void reopen(WatchedChannel channel) {
        Map<String, byte[]> parts = store.parts(channel.name);
        try {
            channel.monitor = ChannelMonitor.open(channel.name, shared.settings, parts);
        } catch (NewerStateException e) {
            throw e;
        } catch (RuntimeException e) {
            LOG.info("The saved state of {} cannot be read: {}", channel.name, Failures.reason(e));
            channel.monitor = fresh(channel.name);
            channel.damaged = true;
            channel.staleParts = true;
        }
    }

    /** Waits for the channel's first step, since a task that is only starting has no transaction to write in. */
    private void mend(WatchedChannel channel) {
        if (channel.damaged) {
            channel.damaged = false;
            fallBack(channel, "The channel's saved state is damaged.");
        }
    }

    private void keep(WatchedChannel channel, List<CapturePart> parts) {
        for (CapturePart part : parts) {
            outbox.send(part.ofTransient() ? Topic.TRANSIENT_CAPTURES : Topic.CAPTURES, channel.name, part.encode());
        }
    }

    ChannelMonitor fresh(String name) {
        return ChannelMonitor.open(name, shared.settings, Map.of());
    }

    private WatchedChannel create(String name, long now) {
        return new WatchedChannel(name, fresh(name), new FlightRecorder(shared.captures), now);
    }

    private void hold(WatchedChannel channel) {
        channels.put(channel.name, channel);
        shared.watched.incrementAndGet();
        status(channel).ifPresent(shared.metrics::status);
    }

    private void release(WatchedChannel channel) {
        channels.remove(channel.name);
        unsaved.remove(channel);
        shared.watched.decrementAndGet();
        shared.metrics.forget(channel.name);
    }

    private static Optional<ChannelStatus> status(WatchedChannel channel) {
        try {
            return Optional.of(channel.monitor.status());
        } catch (RuntimeException e) {
            LOG.error("The status of {} could not be built.", channel.name, e);
            return Optional.empty();
        }
    }
}
