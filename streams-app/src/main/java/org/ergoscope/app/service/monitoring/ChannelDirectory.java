package org.ergoscope.app.service.monitoring;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.ergoscope.app.service.cluster.Topic;
import org.ergoscope.app.service.topology.Outbox;
import org.jspecify.annotations.Nullable;

/**
 * Which partition each channel is watched on, as all instances learn it from the channels topic. There a channel's
 * name is the key of its partition, in decimal digits. With {@link #STRAY} after it, it is the key of a second
 * partition that the channel's records arrive on. Thread-safe.
 */
public final class ChannelDirectory {
    /** No channel's name holds a line break. */
    private static final String STRAY = "\nstray";

    /** A second partition is told again this often while records come on it, and is over after the longer time. */
    static final long STRAY_REPEAT_MILLIS = 5_000;

    static final long STRAY_OVER_MILLIS = 30_000;

    private record Sighting(int partition, long millis) {}

    private final Map<String, Integer> committed = new HashMap<>();
    /** This instance's own claims, until the topic gives them back. */
    private final Map<String, Integer> claimed = new HashMap<>();

    private final Map<String, Sighting> strays = new HashMap<>();
    private final Map<String, String> byLooseName = new HashMap<>();

    /** Takes a committed record of the channels topic, which was written at {@code millis}. */
    public synchronized void take(String key, byte @Nullable [] value, long millis) {
        String digits = value == null ? "" : new String(value, UTF_8);
        Integer partition = digits.matches("\\d{1,9}") ? Integer.valueOf(digits) : null;
        if (key.endsWith(STRAY)) {
            strays.compute(
                    key.substring(0, key.length() - STRAY.length()),
                    (name, before) -> partition == null ? null : new Sighting(partition, millis));
        } else if (partition == null) {
            remove(key);
        } else {
            claimed.remove(key);
            committed.put(key, partition);
            byLooseName.putIfAbsent(loose(key), key);
        }
    }

    synchronized @Nullable Integer partition(String channel) {
        return committed.getOrDefault(channel, claimed.get(channel));
    }

    /** Whether the channel has been watched, and not forgotten since. */
    synchronized boolean knows(String channel) {
        return committed.containsKey(channel);
    }

    /** An older channel whose name differs only by case or spaces. */
    synchronized @Nullable String lookalike(String channel) {
        String first = byLooseName.get(loose(channel));
        return channel.equals(first) ? null : first;
    }

    /** The channels that have lately arrived on a second partition, each with that partition. */
    synchronized Map<String, Integer> strays(long now) {
        strays.values().removeIf(sighting -> Math.abs(now - sighting.millis()) > STRAY_OVER_MILLIS);
        Map<String, Integer> partitions = new HashMap<>();
        strays.forEach((channel, sighting) -> partitions.put(channel, sighting.partition()));
        return partitions;
    }

    void claim(Outbox outbox, String channel, int partition) {
        synchronized (this) {
            claimed.put(channel, partition);
            byLooseName.putIfAbsent(loose(channel), channel);
        }
        outbox.send(Topic.CHANNELS, channel, digits(partition));
    }

    void reportStray(Outbox outbox, String channel, int partition, long now) {
        synchronized (this) {
            Sighting last = strays.get(channel);
            if (last != null && Math.abs(now - last.millis()) < STRAY_REPEAT_MILLIS) {
                return;
            }
            strays.put(channel, new Sighting(partition, now));
        }
        outbox.send(Topic.CHANNELS, channel + STRAY, digits(partition));
    }

    void handOver(Outbox outbox, String channel, int partition) {
        outbox.send(Topic.CHANNELS, channel, digits(partition));
        outbox.send(Topic.CHANNELS, channel + STRAY, null);
    }

    void forget(Outbox outbox, String channel) {
        remove(channel);
        outbox.send(Topic.CHANNELS, channel, null);
        outbox.send(Topic.CHANNELS, channel + STRAY, null);
    }

    private synchronized void remove(String channel) {
        committed.remove(channel);
        claimed.remove(channel);
        byLooseName.remove(loose(channel), channel);
    }

    private static String loose(String channel) {
        return channel.replaceAll("\\h", "").toLowerCase(Locale.ROOT);
    }

    private static byte[] digits(int partition) {
        return Integer.toString(partition).getBytes(UTF_8);
    }
}
