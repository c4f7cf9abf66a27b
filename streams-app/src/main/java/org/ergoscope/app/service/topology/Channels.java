package org.ergoscope.app.service.topology;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import org.ergoscope.app.event.ChannelStatus;
import org.ergoscope.app.event.Event;
import org.ergoscope.app.event.FitRequest;
import org.ergoscope.app.input.Block;
import org.ergoscope.app.input.Command;
import org.ergoscope.app.input.InputException;
import org.ergoscope.app.monitor.ChannelMonitor;
import org.ergoscope.app.monitor.MonitorListener;
import org.ergoscope.app.monitor.saved.NewerStateException;
import org.ergoscope.app.monitor.saved.StateSink;
import org.ergoscope.app.service.cluster.Topic;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The channels of one task. Their monitors live on the heap, and each step saves what it changed, so that state,
 * output and the input's offset are committed together.
 */
final class Channels {
    private static final Logger LOG = LoggerFactory.getLogger(Channels.class);

    /** Imports that wait for a channel's first block are the parts of this name, which no channel can have. */
    private static final String WAITING_IMPORTS = "";

    /** One channel, and what the wall clock knows of it. */
    static final class Channel {
        final String name;
        final StateSink sink;
        ChannelMonitor monitor;
        long heardMillis;
        long publishedMillis;
        boolean changed = true;

        Channel(String name, StateSink sink, ChannelMonitor monitor, long heardMillis) {
            this.name = name;
            this.sink = sink;
            this.monitor = monitor;
            this.heardMillis = heardMillis;
        }
    }

    private final MonitorTopology shared;
    private final int partition;
    private final ChannelStore store;
    private final Outbox outbox;
    private final Map<String, Channel> channels = new HashMap<>();

    /** Channels whose parts go with their next step: a task that is only starting has no transaction to write in. */
    private final Set<String> damaged = new HashSet<>();

    Channels(MonitorTopology shared, int partition, ChannelStore store, Outbox outbox, long now) {
        this.shared = shared;
        this.partition = partition;
        this.store = store;
        this.outbox = outbox;
        for (String name : store.channels()) {
            if (!name.equals(WAITING_IMPORTS)) {
                hold(name, restore(name), now);
            }
        }
    }

    Collection<Channel> all() {
        return channels.values();
    }

    @Nullable
    Channel find(String name) {
        return channels.get(name);
    }

    void accept(String name, Block block, long now) {
        Channel channel = channels.get(name);
        if (channel == null) {
            channel = admit(name, now);
        }
        channel.heardMillis = now;
        channel.changed = true;
        try {
            step(channel, (monitor, listener) -> monitor.accept(block, listener));
        } catch (InputException e) {
            if (channel.monitor.status().sample() == 0 && store.parts(name).isEmpty()) {
                release(name);
            }
            throw e;
        }
    }

    /**
     * Runs one step of a monitor, then saves it and publishes what it decided. A step that throws has no effect, even
     * when the fault is ours: otherwise one record could stop the service at every restart.
     *
     * @return the events of the step
     */
    List<Event> step(Channel channel, BiConsumer<ChannelMonitor, MonitorListener> action) {
        Output output = new Output();
        try {
            action.accept(channel.monitor, output);
        } catch (InputException e) {
            throw e;
        } catch (RuntimeException e) {
            LOG.error("The monitor of {} failed, and goes on from its last state.", channel.name, e);
            channel.monitor = restore(channel.name);
            throw new InputException("Ergoscope failed on this record, which is a bug: " + e, e);
        }
        keep(channel, output);
        return output.events;
    }

    /** Tells each monitor for how long its channel has certainly been silent. */
    void idle() {
        for (Channel channel : channels.values()) {
            Output output = new Output();
            channel.monitor.idle(shared.silence().since(partition, channel.heardMillis), output);
            if (!output.events.isEmpty()) {
                keep(channel, output);
            }
        }
    }

    void publishStatus(Channel channel, long now) {
        status(channel).ifPresent(outbox::status);
        channel.changed = false;
        channel.publishedMillis = now;
    }

    private void keep(Channel channel, Output output) {
        if (damaged.remove(channel.name)) {
            store.clear(channel.name);
        }
        channel.monitor.save(channel.sink);
        for (Event event : output.events) {
            outbox.event(event);
            channel.changed = true;
            channel.publishedMillis = 0;
        }
        output.requests.forEach(request -> outbox.send(Topic.FIT_REQUESTS, channel.name, FitRequests.encode(request)));
        if (output.library != null) {
            outbox.send(Topic.LIBRARY, channel.name, output.library.getBytes(UTF_8));
        }
    }

    /** Keeps an import for a channel that has sent nothing yet, once a new monitor has shown that it takes it. */
    void keepImport(String name, Command.Import command) {
        fresh(name).command(command, new Output());
        Map<String, byte[]> waiting = store.parts(WAITING_IMPORTS);
        if (waiting.size() >= shared.maxChannels() && !waiting.containsKey(name)) {
            throw new InputException(waiting.size() + " imports already wait for their channels, which is the limit.");
        }
        store.sink(WAITING_IMPORTS).put(name, command.library().getBytes(UTF_8));
    }

    /** Deletes a channel's state, status and series. Its events and its exportable baselines stay on their topics. */
    void forget(String name) {
        store.clear(name);
        release(name);
        outbox.send(Topic.STATUS, name, null);
        outbox.send(Topic.FIT_REQUESTS, name, null);
    }

    /** Lets go of the heap copies and the series: the task is moving, or will start again from its store. */
    void close() {
        List.copyOf(channels.keySet()).forEach(this::release);
    }

    private Channel admit(String name, long now) {
        if (shared.watched().size() >= shared.maxChannels()) {
            throw new InputException(("This instance watches %d channels, which is its limit. Raise"
                            + " service.max-channels, add an instance, or drop one with 'ergoscope baseline forget'.")
                    .formatted(shared.maxChannels()));
        }
        Channel channel = hold(name, fresh(name), now);
        byte[] library = store.get(WAITING_IMPORTS, name);
        if (library != null) {
            store.sink(WAITING_IMPORTS).delete(name);
            try {
                step(channel, (monitor, to) -> monitor.command(new Command.Import(new String(library, UTF_8)), to));
            } catch (InputException e) {
                LOG.warn("{} learns afresh, since its import no longer fits: {}", name, e.getMessage());
            }
        }
        return channel;
    }

    private Channel hold(String name, ChannelMonitor monitor, long now) {
        Channel channel = new Channel(name, store.sink(name), monitor, now);
        channels.put(name, channel);
        Integer other = shared.watched().put(name, partition);
        if (other != null && other != partition) {
            LOG.warn(
                    "{} arrives on partitions {} and {}, and is watched apart on each. Give its producers the same partitioner.",
                    name,
                    other,
                    partition);
        }
        status(channel).ifPresent(shared.metrics()::status);
        return channel;
    }

    private void release(String name) {
        channels.remove(name);
        shared.watched().remove(name, partition);
        shared.metrics().forget(name);
    }

    private static Optional<ChannelStatus> status(Channel channel) {
        try {
            return Optional.of(channel.monitor.status());
        } catch (RuntimeException e) {
            LOG.error("The status of {} could not be built.", channel.name, e);
            return Optional.empty();
        }
    }

    private ChannelMonitor fresh(String name) {
        return ChannelMonitor.open(name, shared.settings(), Map.of());
    }

    private ChannelMonitor restore(String name) {
        Map<String, byte[]> parts = store.parts(name);
        try {
            return ChannelMonitor.open(name, shared.settings(), parts);
        } catch (NewerStateException e) {
            throw e;
        } catch (RuntimeException e) {
            LOG.error("The saved state of {} is damaged, so it learns afresh.", name, e);
            damaged.add(name);
            return fresh(name);
        }
    }

    /** Holds a step's output until the step has succeeded. */
    private static final class Output implements MonitorListener {
        final List<Event> events = new ArrayList<>(0);
        final List<FitRequest> requests = new ArrayList<>(0);

        @Nullable
        String library;

        @Override
        public void event(Event event) {
            events.add(event);
        }

        @Override
        public void fit(FitRequest request) {
            requests.add(request);
        }

        @Override
        public void library(String export) {
            library = export;
        }
    }
}
