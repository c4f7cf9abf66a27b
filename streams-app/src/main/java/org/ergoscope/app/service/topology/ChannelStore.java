package org.ergoscope.app.service.topology;

import java.util.LinkedHashSet;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.StoreBuilder;
import org.apache.kafka.streams.state.Stores;
import org.ergoscope.app.service.cluster.Topic;
import org.jspecify.annotations.Nullable;

/**
 * A state store of named parts by channel. A key is the channel, a NUL and the part: no channel's name holds a NUL,
 * so {@code a/b} never finds the parts of {@code a/b2}.
 */
public final class ChannelStore {
    /** The parts of this name are the imports that wait for a channel's first block. No channel has it. */
    public static final String WAITING_IMPORTS = "";

    /** Likewise for what a task knows of its partition. */
    public static final String TASK = "task";

    private static final char SEPARATOR = '\0';

    private final KeyValueStore<String, byte[]> store;

    public ChannelStore(KeyValueStore<String, byte[]> store) {
        this.store = store;
    }

    /**
     * On disk, so that the parts do not double the heap. That also makes Streams keep its process id, with which a
     * restart aborts the transaction of a crash at once instead of waiting for it to time out.
     */
    public static StoreBuilder<KeyValueStore<String, byte[]>> builder(String name) {
        return Stores.keyValueStoreBuilder(Stores.persistentKeyValueStore(name), Serdes.String(), Serdes.ByteArray())
                .withLoggingEnabled(Topic.compacted());
    }

    public Set<String> channels() {
        Set<String> channels = new LinkedHashSet<>();
        try (KeyValueIterator<String, byte[]> all = store.all()) {
            all.forEachRemaining(entry -> channels.add(entry.key.substring(0, entry.key.indexOf(SEPARATOR))));
        }
        channels.removeAll(Set.of(WAITING_IMPORTS, TASK));
        return channels;
    }

    public NavigableMap<String, byte[]> parts(String channel) {
        NavigableMap<String, byte[]> parts = new TreeMap<>();
        try (KeyValueIterator<String, byte[]> found = store.prefixScan(channel + SEPARATOR, new StringSerializer())) {
            found.forEachRemaining(entry -> parts.put(entry.key.substring(channel.length() + 1), entry.value));
        }
        return parts;
    }

    public byte @Nullable [] get(String channel, String part) {
        return store.get(channel + SEPARATOR + part);
    }

    public void put(String channel, String part, byte[] bytes) {
        store.put(channel + SEPARATOR + part, bytes);
    }

    public void delete(String channel, String part) {
        store.delete(channel + SEPARATOR + part);
    }

    public void clear(String channel) {
        parts(channel).keySet().forEach(part -> delete(channel, part));
    }
}
