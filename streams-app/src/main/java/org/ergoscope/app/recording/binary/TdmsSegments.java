package org.ergoscope.app.recording.binary;

import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.ergoscope.app.input.InputException;
import org.ergoscope.app.recording.binary.TdmsObject.Damage;
import org.ergoscope.app.recording.binary.TdmsObject.Daqmx;
import org.ergoscope.app.recording.table.ArrayTable;
import org.ergoscope.app.recording.table.Bytes;
import org.ergoscope.app.recording.table.Source;
import org.jspecify.annotations.Nullable;

/**
 * Walks a TDMS file's segments. Each has a lead-in, perhaps metadata that amends what came before, and raw data in
 * equal chunks. Only the present segment is kept, so memory does not grow with their number.
 */
final class TdmsSegments {
    private static final int LEAD_IN = 28;
    private static final int TAG = 0x6d534454;
    private static final int HAS_METADATA = 1 << 1;
    private static final int NEW_OBJECT_LIST = 1 << 2;
    private static final int HAS_RAW_DATA = 1 << 3;
    private static final int INTERLEAVED = 1 << 5;
    private static final int BIG_ENDIAN = 1 << 6;
    private static final int LONGEST_METADATA = 1 << 25;

    /** A channel's values in a chunk: in rows of {@code stride} bytes from {@code start}, {@code offset} into each. */
    private record Place(long start, long offset, long stride) {}

    private final Source source;
    private final Bytes bytes;
    private final Map<String, TdmsObject> objects = new LinkedHashMap<>();
    private final Set<TdmsObject> listed = new LinkedHashSet<>();
    private final Map<TdmsObject, Place> places = new HashMap<>();
    private long position;
    private long next;
    private ByteOrder order = ByteOrder.LITTLE_ENDIAN;
    private boolean interleaved;
    private long dataStart;
    private long dataBytes;
    private long chunkBytes;

    TdmsSegments(Source source, Bytes bytes) {
        this.source = source;
        this.bytes = bytes;
    }

    /** By path, in the order of their first mention. */
    Map<String, TdmsObject> objects() {
        return objects;
    }

    /** Those with data in this segment. */
    Set<TdmsObject> channels() {
        return places.keySet();
    }

    /** Moves to the next segment; false after the last. */
    boolean next() throws IOException {
        position = next;
        long room = bytes.size() - position - LEAD_IN;
        if (room < 0) {
            return room != -LEAD_IN && cut(false);
        }
        ByteBuffer lead = bytes.read(position, LEAD_IN, ByteOrder.LITTLE_ENDIAN);
        if (lead.getLong(0) == 0) {
            return cut(false);
        } else if (lead.getInt() != TAG) {
            throw damaged("no segment starts there");
        }
        int contents = lead.getInt();
        order = (contents & BIG_ENDIAN) == 0 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
        long length = lead.order(order).getLong(12);
        long metadata = lead.getLong(20);
        // A writer that crashed leaves the length as all ones.
        boolean whole = length >= 0 && length <= room;
        length = whole ? length : room;
        if (!whole && metadata > length) {
            return cut(false);
        } else if (metadata < 0 || metadata > length || metadata > LONGEST_METADATA) {
            throw damaged("its metadata has an impossible length");
        }
        next = position + LEAD_IN + length;
        dataStart = position + LEAD_IN + metadata;
        dataBytes = (contents & HAS_RAW_DATA) == 0 ? 0 : length - metadata;
        describe(contents, (int) metadata);
        if (dataBytes > 0 && (chunkBytes == 0 || (whole && !interleaved && dataBytes % chunkBytes != 0))) {
            throw damaged("its data does not match its channels' lengths");
        }
        return whole || cut(true);
    }

    /** How many values the channel has in this segment. */
    long count(TdmsObject channel) {
        long chunks = chunks();
        Run last = chunks == 0 ? null : run(channel, chunks - 1);
        return last == null ? 0 : (chunks - 1) * channel.count + last.count();
    }

    /** The last may be incomplete. */
    long chunks() {
        return dataBytes == 0 ? 0 : (dataBytes - 1) / chunkBytes + 1;
    }

    /** Null when the channel has no numbers in this segment. */
    @Nullable
    Run run(TdmsObject channel, long chunk) {
        Place place = places.get(channel);
        if (place == null || channel.type == null) {
            return null;
        }
        long start = chunk * chunkBytes + place.start;
        long count = Math.max(0, Math.min(channel.count, (dataBytes - start) / place.stride));
        return new Run(dataStart + start + place.offset, place.stride, count, channel.type, order);
    }

    private void describe(int contents, int metadata) throws IOException {
        boolean wasInterleaved = interleaved;
        interleaved = (contents & INTERLEAVED) != 0;
        try {
            if ((contents & HAS_METADATA) != 0) {
                readMetadata(bytes.read(position + LEAD_IN, metadata, order), (contents & NEW_OBJECT_LIST) != 0);
            }
            if ((contents & HAS_METADATA) != 0 || interleaved != wasInterleaved) {
                layOut();
            }
        } catch (BufferUnderflowException | IndexOutOfBoundsException e) {
            throw damaged("its metadata runs past its end");
        } catch (Damage e) {
            throw damaged(String.valueOf(e.getMessage()));
        }
    }

    private void readMetadata(ByteBuffer in, boolean newList) {
        if (newList) {
            listed.clear();
        }
        for (int left = TdmsObject.count(in); left > 0; left--) {
            TdmsObject object = objects.computeIfAbsent(TdmsObject.string(in), TdmsObject::new);
            if (objects.size() > ArrayTable.MOST_ARRAYS) {
                throw new Damage("it has over 10,000 groups and channels");
            }
            object.read(in);
            listed.add(object);
        }
    }

    private void layOut() {
        places.clear();
        chunkBytes = 0;
        List<TdmsObject> channels = new ArrayList<>(listed);
        channels.removeIf(object -> !object.hasData || object.count == 0);
        if (channels.stream().anyMatch(channel -> channel.daqmx != null)) {
            layOutDaqmx(channels);
            return;
        }
        long row = channels.stream()
                .mapToLong(channel -> channel.chunkBytes / channel.count)
                .sum();
        long offset = 0;
        for (TdmsObject channel : channels) {
            long width = channel.chunkBytes / channel.count;
            if (interleaved && channel.count != channels.get(0).count) {
                throw new Damage("its interleaved channels differ in length");
            }
            places.put(channel, interleaved ? new Place(0, offset, row) : new Place(chunkBytes, 0, width));
            offset += width;
            chunkBytes += channel.chunkBytes;
        }
    }

    /** A chunk holds one buffer after another, one for each device, and each is interleaved. */
    private void layOutDaqmx(List<TdmsObject> channels) {
        interleaved = true;
        Map<Integer, Long> rows = new HashMap<>();
        int[] widths = daqmx(channels.get(0)).widths();
        for (TdmsObject channel : channels) {
            if (!Arrays.equals(daqmx(channel).widths(), widths)) {
                throw new Damage("its DAQmx channels disagree on their buffers");
            }
            rows.merge(daqmx(channel).buffer(), channel.count, Math::max);
        }
        long[] starts = new long[widths.length];
        for (int buffer = 0; buffer < widths.length; buffer++) {
            starts[buffer] = chunkBytes;
            chunkBytes += rows.getOrDefault(buffer, 0L) * widths[buffer];
        }
        for (TdmsObject channel : channels) {
            Daqmx daqmx = daqmx(channel);
            places.put(channel, new Place(starts[daqmx.buffer()], daqmx.offset(), widths[daqmx.buffer()]));
        }
    }

    private static Daqmx daqmx(TdmsObject channel) {
        if (channel.daqmx == null) {
            throw new Damage("it mixes DAQmx and other data");
        }
        return channel.daqmx;
    }

    private boolean cut(boolean usable) {
        source.note(
                "The last segment, at byte %d, is cut short. The samples before the cut are read.".formatted(position));
        return usable;
    }

    private InputException damaged(String why) {
        return source.error("The TDMS segment at byte %d is damaged: %s. Cut the file there to read what comes before."
                .formatted(position, why));
    }
}
