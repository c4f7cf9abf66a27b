package org.ergoscope.app.service.fitting;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.apache.kafka.streams.processor.Cancellable;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.ergoscope.app.event.Event;
import org.ergoscope.app.event.FitRequest;
import org.ergoscope.app.input.InputException;
import org.ergoscope.app.service.cluster.Failures;
import org.ergoscope.app.service.fitting.FitTopology.Fitted;
import org.ergoscope.app.service.topology.ChannelStore;
import org.ergoscope.app.service.topology.FitRequests;
import org.ergoscope.app.service.topology.Outbox;
import org.ergoscope.app.wire.ChannelName;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One task of the fit application. A request waits in the store until its model is published, so a crash loses none.
 * The fit itself runs on a worker, since it may outlast a transaction. A channel's newer request replaces one that
 * still waits, unless that is a baseline's: later models are measured against it.
 */
@SuppressWarnings("NullAway.Init") // Streams calls init before anything else.
final class FitProcessor implements Processor<byte[], byte[], byte[], byte[]> {
    private static final Logger LOG = LoggerFactory.getLogger(FitProcessor.class);
    private static final Duration TICK = Duration.ofMillis(50);

    /** A channel's parts. Those of requests sort after its memory, and among themselves by their offset. */
    private static final String MEMORY = "memory";

    private static final String KEPT = "baseline";
    private static final String SHEDDABLE = "latest";

    private record Running(String part, FitRequest request, FutureTask<Fitted> fit) {}

    private final FitTopology shared;
    private final Map<String, Running> running = new HashMap<>();
    private final Set<String> waiting = new HashSet<>();
    private final Set<String> modelled = new HashSet<>();
    private ProcessorContext<byte[], byte[]> context;
    private ChannelStore store;
    private Outbox outbox;

    /** Only while there is work, since every punctuation costs a commit. */
    private @Nullable Cancellable ticks;

    FitProcessor(FitTopology shared) {
        this.shared = shared;
    }

    @Override
    public void init(ProcessorContext<byte[], byte[]> context) {
        this.context = context;
        store = new ChannelStore(context.getStateStore(FitTopology.STORE));
        outbox = new Outbox(context, shared.metrics());
        store.channels().forEach(this::queue);
    }

    @Override
    public void process(Record<byte[], byte[]> record) {
        try {
            String channel = record.key() == null ? "" : new String(record.key(), UTF_8);
            ChannelName.parse(channel);
            if (record.value() == null) {
                forget(channel);
            } else {
                keep(channel, FitRequests.decode(record.value()), record.value());
            }
        } catch (InputException e) {
            outbox.reject(
                    record, String.valueOf(e.getMessage()), shared.layout().rejectedBytes());
        }
    }

    @Override
    public void close() {
        shared.workers().leave(this);
        running.values().forEach(each -> each.fit().cancel(true));
        modelled.forEach(shared.metrics()::forgetModel);
        running.clear();
        waiting.clear();
        modelled.clear();
        ticks = null;
    }

    private void keep(String channel, FitRequest request, byte[] bytes) {
        Running current = running.get(channel);
        for (String part : requests(channel).keySet()) {
            if (part.endsWith(SHEDDABLE) && (current == null || !current.part().equals(part))) {
                store.delete(channel, part);
                shared.metrics().fitShed();
            }
        }
        long offset = context.recordMetadata().orElseThrow().offset();
        String kind = request.cause() == FitRequest.Cause.BASELINE ? KEPT : SHEDDABLE;
        store.put(channel, String.format(Locale.ROOT, "request-%019d-%s", offset, kind), bytes);
        queue(channel);
    }

    private void forget(String channel) {
        Running current = running.remove(channel);
        if (current != null) {
            current.fit().cancel(true);
        }
        store.clear(channel);
        modelled.remove(channel);
        shared.metrics().forgetModel(channel);
    }

    private NavigableMap<String, byte[]> requests(String channel) {
        return store.parts(channel).tailMap(MEMORY, false);
    }

    private void queue(String channel) {
        if (running.containsKey(channel)
                || waiting.contains(channel)
                || requests(channel).isEmpty()) {
            return;
        }
        waiting.add(channel);
        shared.workers().join(this, channel);
        if (ticks == null) {
            ticks = context.schedule(TICK, PunctuationType.WALL_CLOCK_TIME, now -> tick());
        }
    }

    private void tick() {
        for (String channel : List.copyOf(running.keySet())) {
            Running current = running.get(channel);
            if (current != null && current.fit().isDone()) {
                running.remove(channel);
                finish(channel, current);
                queue(channel);
            }
        }
        FitWorkers workers = shared.workers();
        for (Optional<String> next = workers.next(this); next.isPresent(); next = workers.next(this)) {
            waiting.remove(next.get());
            start(next.get());
        }
        if (running.isEmpty() && waiting.isEmpty() && ticks != null) {
            ticks.cancel();
            ticks = null;
        }
    }

    private void start(String channel) {
        Map.Entry<String, byte[]> first = requests(channel).firstEntry();
        if (first == null) {
            return;
        }
        FitRequest request = FitRequests.decode(first.getValue());
        byte[] memory = store.get(channel, MEMORY);
        FutureTask<Fitted> fit = new FutureTask<>(() -> {
            long began = System.nanoTime();
            try {
                return shared.fitting().fit(request, memory);
            } finally {
                shared.metrics().fitted(Duration.ofNanos(System.nanoTime() - began));
            }
        });
        running.put(channel, new Running(first.getKey(), request, fit));
        shared.workers().start(fit);
    }

    private void finish(String channel, Running done) {
        try {
            Fitted fitted = done.fit().get();
            store.put(channel, MEMORY, fitted.memory());
            outbox.event(fitted.event());
        } catch (ExecutionException e) {
            LOG.error("A fit of {} failed.", channel, e.getCause());
            shared.metrics().fitFailed();
            outbox.event(failed(done.request(), Failures.reason(e)));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return;
        }
        store.delete(channel, done.part());
        modelled.add(channel);
        context.commit();
    }

    private static Event failed(FitRequest request, String cause) {
        String reason = "The fit failed: " + cause + ".";
        return new Event(
                request.channel(),
                request.time(),
                request.sample(),
                new Event.Model(false, 0, null, List.of(), Map.of(), reason, request.cause(), null, reason, null));
    }
}
