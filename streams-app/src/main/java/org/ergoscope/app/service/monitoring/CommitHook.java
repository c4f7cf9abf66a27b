package org.ergoscope.app.service.monitoring;

import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.StoreBuilder;
import org.apache.kafka.streams.state.Stores;
import org.apache.kafka.streams.state.internals.CachedStateStore;

/**
 * Runs an action just before a task commits, inside its transaction. Streams has no such hook, but it flushes its
 * caches then and tells their listeners, which is how a table's updates are forwarded. So one entry is kept dirty in a
 * cached store. The stores that the action writes to must not be cached themselves.
 */
final class CommitHook {
    private static final String STORE = "commit-hook";

    private final KeyValueStore<Integer, Integer> marks;
    private boolean armed;

    @SuppressWarnings("unchecked")
    CommitHook(ProcessorContext<?, ?> context, Runnable action) {
        marks = context.getStateStore(STORE);
        boolean listening = ((CachedStateStore<Integer, Integer>) marks)
                .setFlushListener(
                        flushed -> {
                            armed = false;
                            action.run();
                        },
                        false);
        if (!listening) {
            throw new IllegalStateException("Kafka Streams does not tell when it flushes its cache.");
        }
    }

    static StoreBuilder<?> store() {
        return Stores.keyValueStoreBuilder(Stores.inMemoryKeyValueStore(STORE), Serdes.Integer(), Serdes.Integer())
                .withCachingEnabled()
                .withLoggingDisabled();
    }

    /** Asks for the action before the next commit. It runs at once where the cache has no room. */
    void arm() {
        if (!armed) {
            armed = true;
            marks.put(0, 0);
        }
    }
}
