package org.ergoscope.app.recording.tdms;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ergoscope.app.input.InputException;
import org.ergoscope.app.recording.array.NodePath;
import org.ergoscope.app.recording.table.Bounds;
import org.ergoscope.app.recording.table.Bytes;
import org.ergoscope.app.recording.table.Source;
import org.ergoscope.app.recording.tdms.TdmsObject.MetadataDamage;
import org.jspecify.annotations.Nullable;

/**
 * Walks a TDMS file's segments once, and gives each channel the places of its numbers. A segment has a lead-in, perhaps
 * metadata that amends what came before, and raw data. In a file that is followed, the walk stops at what is not yet
 * whole, and later goes on from there.
 */
final class TdmsSegments {
    private static final int LEAD_IN = 28;
    private static final int TAG = 0x6d534454;
    private static final int HAS_METADATA = 1 << 1;
    private static final int NEW_OBJECT_LIST = 1 << 2;
    private static final int HAS_RAW_DATA = 1 << 3;
    private static final int INTERLEAVED = 1 << 5;
    private static final int BIG_ENDIAN_DATA = 1 << 6;
    private static final int LONGEST_METADATA = 1 << 25;
    private static final Pattern NAME = Pattern.compile("/'((?:[^']++|'')*+)'");

    private final Source source;
    private final Bytes bytes;
    private final boolean following;
    private final Map<String, TdmsObject> objects = new LinkedHashMap<>();
    private final Set<TdmsObject> listed = new LinkedHashSet<>();
    private @Nullable ChunkLayout layout;
    private @Nullable ByteBuffer lastMetadata;
    private int lastContents;

    /** The present segment, whether its metadata has been read, and how many of its chunks. */
    private long position;

    private boolean described;
    private long chunksRead;

    TdmsSegments(Source source, Bytes bytes) {
        this.source = source;
        this.bytes = bytes;
        following = source.options().follow();
    }

    /** In the order of their first mention. */
    Collection<TdmsObject> objects() {
        return objects.values();
    }

    /** A channel, its group and the file. */
    List<TdmsObject> withOwners(TdmsObject channel) {
        String group = "/'" + channel.path.parent().name().replace("'", "''") + "'";
        return Stream.of(channel, objects.get(group), objects.get("/"))
                .filter(Objects::nonNull)
                .toList();
    }

    void readOn() throws IOException {
        try {
            while (position < bytes.size() && readSegment()) {
                described = false;
                chunksRead = 0;
            }
        } catch (BufferUnderflowException | IndexOutOfBoundsException e) {
            throw damaged("its metadata runs past its end");
        } catch (MetadataDamage e) {
            throw damaged(String.valueOf(e.getMessage()));
        }
    }

    /** False if no segment can follow yet. */
    private boolean readSegment() throws IOException {
        long room = bytes.size() - position - LEAD_IN;
        ByteBuffer lead = room < 0 ? ByteBuffer.allocate(LEAD_IN) : bytes.read(position, LEAD_IN, LITTLE_ENDIAN);
        if (lead.getLong(0) == 0) {
            noteCut();
            return false;
        } else if (lead.getInt() != TAG) {
            throw new MetadataDamage("no segment starts there");
        }
        int contents = lead.getInt();
        ByteOrder order = (contents & BIG_ENDIAN_DATA) == 0 ? LITTLE_ENDIAN : BIG_ENDIAN;
        long stated = lead.order(order).getLong(12);
        long metadata = lead.getLong(20);
        long length = trueLength(stated, room);
        boolean whole = length == stated;
        // LabVIEW lengthens the last segment when it writes more of the same channels.
        boolean ended = !following || (room - length >= LEAD_IN && isLeadIn(position + LEAD_IN + length));
        if (!whole && metadata > length) {
            noteCut();
            return moveOn(length, ended);
        } else if (metadata < 0 || metadata > length || metadata > LONGEST_METADATA) {
            throw new MetadataDamage("its metadata has an impossible length");
        }
        if (!described) {
            describe(contents, bytes.read(position + LEAD_IN, (int) metadata, order));
        }
        if ((contents & HAS_RAW_DATA) != 0 && length > metadata) {
            addData(position + LEAD_IN + metadata, length - metadata, order, whole, ended);
        }
        if (!whole) {
            noteCut();
        }
        return moveOn(length, ended);
    }

    private boolean moveOn(long length, boolean ended) {
        position += ended ? LEAD_IN + length : 0;
        return ended;
    }

    /** A writer that crashed leaves the length as all ones, or as what it meant to write. A later run may append. */
    private long trueLength(long stated, long room) throws IOException {
        long start = position + LEAD_IN;
        boolean fits = stated >= 0 && stated <= room;
        if (fits && (room - stated < LEAD_IN || isLeadIn(start + stated))) {
            return stated;
        }
        long searched = layout == null || chunksRead == 0 ? 0 : chunksRead * layout.chunkBytes();
        long end = start + Math.min(room - LEAD_IN, fits ? stated : room);
        for (long at = start + searched; at < end; at++) {
            ByteBuffer page = bytes.page(at, 1);
            while (page.remaining() > 1 && page.get() != 'T') {
                at++;
            }
            if (at < end && isLeadIn(at)) {
                return at - start;
            }
        }
        return fits ? stated : room;
    }

    /** The tag, flags that the format defines, and its version 4712 or 4713. */
    private boolean isLeadIn(long at) throws IOException {
        ByteBuffer page = bytes.page(at, 12).order(LITTLE_ENDIAN);
        return page.getInt() == TAG
                && page.getInt() >>> 8 == 0
                && IntStream.of(page.getInt())
                        .anyMatch(version -> version >> 1 == 2356 || Integer.reverseBytes(version) >> 1 == 2356);
    }

    /** Metadata that repeats the last changes nothing, and is the usual case. */
    private void describe(int contents, ByteBuffer metadata) {
        layout = ((contents ^ lastContents) & INTERLEAVED) == 0 ? layout : null;
        if ((contents & HAS_METADATA) != 0 && (contents != lastContents || !metadata.equals(lastMetadata))) {
            lastMetadata = metadata.duplicate();
            layout = null;
            if ((contents & NEW_OBJECT_LIST) != 0) {
                listed.clear();
            }
            for (int left = TdmsObject.count(metadata); left > 0; left--) {
                TdmsObject object = objects.computeIfAbsent(TdmsObject.string(metadata), this::object);
                Bounds.checkArrays(source, objects.size());
                object.read(metadata);
                listed.add(object);
            }
        }
        lastContents = contents;
        described = true;
    }

    private TdmsObject object(String path) {
        List<String> names = NAME.matcher(path)
                .results()
                .map(name -> name.group(1).replace("''", "'"))
                .limit(3)
                .toList();
        return new TdmsObject(new NodePath(names), source, bytes);
    }

    private void addData(long start, long length, ByteOrder order, boolean whole, boolean ended) throws IOException {
        if (layout == null) {
            List<TdmsObject> channels = listed.stream()
                    .filter(object -> object.hasData && object.count > 0)
                    .toList();
            layout = new ChunkLayout(
                    channels,
                    (lastContents & INTERLEAVED) != 0,
                    length,
                    channel -> TdmsScale.scaler(withOwners(channel)));
        }
        long chunk = layout.chunkBytes();
        if (chunk <= 0) {
            throw new MetadataDamage("its data does not match its channels' lengths");
        }
        layout.addChunks(bytes, start + chunksRead * chunk, Math.max(0, length / chunk - chunksRead), order);
        chunksRead = length / chunk;
        long rest = length % chunk;
        if (rest == 0 || !ended) {
            return;
        }
        if (whole && layout.addShortened(bytes, start + length - rest, rest, order)) {
            source.note("A segment ends in a short chunk, which is shared among its channels as a whole one is.");
        } else if (whole && chunksRead == 0) {
            throw new MetadataDamage("its data does not match its channels' lengths");
        } else {
            layout.addCut(bytes, start + length - rest, rest, order);
            noteCut();
        }
    }

    private void noteCut() {
        if (!following) {
            source.note("A segment is cut short, as by a crash. The samples before the cut are read.");
        }
    }

    private InputException damaged(String why) {
        return source.error("The TDMS segment at byte %d is damaged: %s. Cut the file there to read what comes before."
                .formatted(position, why));
    }
}
