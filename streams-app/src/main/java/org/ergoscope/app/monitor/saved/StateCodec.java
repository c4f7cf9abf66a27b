package org.ergoscope.app.monitor.saved;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.zip.CRC32C;
import org.ergoscope.app.input.InputException;
import org.ergoscope.app.monitor.alerting.AlertLedger;
import org.ergoscope.app.monitor.alerting.Supervisor;
import org.ergoscope.app.monitor.intake.IntakeSnapshot;
import org.ergoscope.app.monitor.regimes.RegimeLibrary;
import org.ergoscope.app.monitor.snapshot.StoredOnce;
import org.jspecify.annotations.Nullable;

/**
 * Saves one channel's snapshots as named parts, and opens them again. Not thread-safe.
 *
 * <p>Each part is the format's version in a byte, a CRC-32C of the rest, and a snapshot in {@link SnapshotFormat}. The
 * ledger, the regimes and everything else are three parts, so that damage to one does not cost the others. A {@link
 * StoredOnce} value is a further part, named by a hash of its content: no name can ever stand for two things. A part is
 * written only when it has changed, and deleted when nothing names it.
 */
public final class StateCodec {
    static final int VERSION = 2;

    /** Its first byte is the version in every release. */
    public static final String HEAD = "head";

    private static final String LEDGER = "ledger";
    private static final String REGIMES = "regimes";
    private static final int PREAMBLE = 1 + Integer.BYTES;

    /** Of the hash in a part's name: 120 bits, which no two parts will share. */
    private static final int HASH_BYTES = 15;

    private record Head(@Nullable IntakeSnapshot intake, Supervisor.Snapshot supervisor) {}

    /** A value that the store holds, and the values that it names in turn. */
    private record Stored(String name, List<StoredOnce> named) {}

    /**
     * What was opened.
     *
     * @param damage a sentence on what could not be read; the snapshot then has only the regimes and the alerts
     */
    public record Opened<T>(T monitor, @Nullable String damage) {}

    private final String channel;
    private final Map<String, byte[]> roots = new HashMap<>();

    /** The parts in the store, and those of them that are known to be sound. */
    private Set<String> held = new HashSet<>();

    private Set<String> sound = new HashSet<>();
    private IdentityHashMap<StoredOnce, Stored> stored = new IdentityHashMap<>();

    public StateCodec(String channel) {
        this.channel = channel;
    }

    /**
     * Opens a store's parts, in whichever version they are.
     *
     * @param restorer builds the monitor, and throws on a snapshot that makes no sense
     * @throws NewerStateException when a later release saved them
     * @throws InputException when not even the regimes can be read
     */
    public <T> Opened<T> open(Map<String, byte[]> parts, Function<MonitorSnapshot, T> restorer) {
        held.addAll(parts.keySet());
        if (parts.isEmpty()) {
            return new Opened<>(restorer.apply(MonitorSnapshot.EMPTY), null);
        }
        byte[] head = parts.getOrDefault(HEAD, new byte[0]);
        if (head.length > 0 && head[0] > VERSION && !intact(parts.get(REGIMES))) {
            throw new NewerStateException(channel, head[0], VERSION);
        }
        StateReader reader = parts.containsKey(REGIMES) ? new Reader(parts) : new Version1State(parts);
        MonitorSnapshot essentials;
        try {
            essentials = reader.essentials();
        } catch (RuntimeException e) {
            throw new InputException("The saved regimes of channel '" + channel + "' are damaged.", e);
        }
        try {
            return new Opened<>(restorer.apply(reader.whole(essentials)), null);
        } catch (RuntimeException e) {
            return new Opened<>(
                    restorer.apply(essentials),
                    "The saved state was damaged. The known regimes were kept, and watching starts again from them.");
        }
    }

    /** Writes what has changed since the last call, or since {@link #open}. */
    public void save(MonitorSnapshot snapshot, StateSink sink) {
        Writer writer = new Writer(sink);
        writer.root(LEDGER, snapshot.ledger());
        writer.root(REGIMES, snapshot.regimes());
        writer.root(HEAD, new Head(snapshot.intake(), snapshot.supervisor()));
        held.stream().filter(name -> !writer.names.contains(name)).forEach(sink::delete);
        held = writer.names;
        sound = writer.names;
        stored = writer.values;
    }

    private static boolean intact(byte @Nullable [] part) {
        return part != null
                && part.length > PREAMBLE
                && part[0] == VERSION
                && ByteBuffer.wrap(part).getInt(1) == checksum(part, PREAMBLE);
    }

    private static int checksum(byte[] bytes, int from) {
        CRC32C crc = new CRC32C();
        crc.update(bytes, from, bytes.length - from);
        return (int) crc.getValue();
    }

    private static String nameOf(byte[] part) {
        try {
            byte[] hash = MessageDigest.getInstance("SHA-256").digest(part);
            return Base64.getUrlEncoder().encodeToString(Arrays.copyOf(hash, HASH_BYTES));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every Java has SHA-256", e);
        }
    }

    /** One save. */
    private final class Writer {
        final Set<String> names = new HashSet<>();
        final IdentityHashMap<StoredOnce, Stored> values = new IdentityHashMap<>();
        private final StateSink sink;

        Writer(StateSink sink) {
            this.sink = sink;
        }

        void root(String name, Object snapshot) {
            byte[] part = encode(snapshot, new ArrayList<>());
            names.add(name);
            if (!Arrays.equals(part, roots.put(name, part))) {
                sink.put(name, part);
            }
        }

        private String keep(StoredOnce value) {
            Stored known = stored.get(value);
            if (known == null) {
                List<StoredOnce> named = new ArrayList<>();
                byte[] part = encode(value, named);
                known = new Stored(nameOf(part), named);
                if (!sound.contains(known.name()) && !names.contains(known.name())) {
                    sink.put(known.name(), part);
                }
            } else {
                known.named().forEach(this::keep);
            }
            values.put(value, known);
            names.add(known.name());
            return known.name();
        }

        private byte[] encode(Object snapshot, List<StoredOnce> named) {
            byte[] content = SnapshotFormat.encode(snapshot, value -> {
                named.add(value);
                return keep(value);
            });
            byte[] part = new byte[PREAMBLE + content.length];
            ByteBuffer.wrap(part)
                    .put((byte) VERSION)
                    .putInt(checksum(content, 0))
                    .put(content);
            return part;
        }
    }

    /** Reads version 2. */
    private final class Reader implements StateReader {
        private final Map<String, byte[]> parts;

        Reader(Map<String, byte[]> parts) {
            this.parts = parts;
        }

        @Override
        public MonitorSnapshot essentials() {
            return MonitorSnapshot.of(
                    intact(parts.get(LEDGER)) ? read(LEDGER, AlertLedger.Snapshot.class) : AlertLedger.Snapshot.EMPTY,
                    read(REGIMES, RegimeLibrary.Snapshot.class));
        }

        @Override
        public MonitorSnapshot whole(MonitorSnapshot essentials) {
            Head head = read(HEAD, Head.class);
            return new MonitorSnapshot(
                    read(LEDGER, AlertLedger.Snapshot.class), essentials.regimes(), head.intake(), head.supervisor());
        }

        private <T> T read(String name, Class<T> type) {
            byte[] part = parts.get(name);
            if (part == null || !intact(part)) {
                throw new InputException("Part " + name + " is missing or fails its checksum.");
            }
            try {
                sound.add(name);
                return SnapshotFormat.decode(part, PREAMBLE, type, this::read);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }
}
