package org.ergoscope.app.recording.tdms;

import java.io.IOException;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.ergoscope.app.recording.array.NumberRun;
import org.ergoscope.app.recording.array.Scalar;
import org.ergoscope.app.recording.table.Bytes;
import org.ergoscope.app.recording.tdms.TdmsObject.DaqmxScaler;
import org.ergoscope.app.recording.tdms.TdmsObject.MetadataDamage;
import org.jspecify.annotations.Nullable;

/** Where each channel lies in the equal chunks that make up a segment's raw data. */
final class ChunkLayout {
    /** Writers differ on the width of an extended or fixed-point number: it is the one that fits the segment. */
    private static final int[] UNSTATED_WIDTHS = {16, 10, 12, 8, 32, 20, 24, 4};

    /** A channel's values in a chunk: in rows of {@code stride} bytes from {@code start}, {@code offset} into each. */
    private record ChannelPlace(
            TdmsObject channel, @Nullable Scalar type, long start, long offset, long stride) {}

    private final List<ChannelPlace> places = new ArrayList<>();
    private boolean interleaved;
    private long chunkBytes;

    /** Takes the channels that have data, and for each the scaler that its DAQmx data is read by. */
    ChunkLayout(
            List<TdmsObject> channels, boolean interleaved, long dataBytes, Function<TdmsObject, DaqmxScaler> scalers) {
        this.interleaved = interleaved;
        if (channels.stream().anyMatch(channel -> !channel.scalers.isEmpty())) {
            layOutDaqmx(channels, scalers);
            return;
        }
        int unstated = unstatedWidth(channels, dataBytes);
        long row = channels.stream()
                .mapToLong(channel -> channel.chunkBytes(unstated) / channel.count)
                .sum();
        long offset = 0;
        for (TdmsObject channel : channels) {
            long width = channel.chunkBytes(unstated) / channel.count;
            if (interleaved && channel.count != channels.get(0).count) {
                throw new MetadataDamage("its interleaved channels differ in length");
            }
            places.add(
                    interleaved
                            ? new ChannelPlace(channel, channel.type, 0, offset, row)
                            : new ChannelPlace(channel, channel.type, chunkBytes, 0, width));
            offset += width;
            chunkBytes += channel.chunkBytes(unstated);
        }
    }

    long chunkBytes() {
        return chunkBytes;
    }

    /** Gives each channel its runs in some whole chunks. */
    void addChunks(Bytes bytes, long position, long chunks, ByteOrder order) throws IOException {
        for (ChannelPlace place : places) {
            add(place, bytes, position + place.start, place.channel.count, chunks, order);
        }
    }

    /** The same for a chunk that was cut off after {@code length} bytes. */
    void addCut(Bytes bytes, long position, long length, ByteOrder order) throws IOException {
        for (ChannelPlace place : places) {
            long count = place.type == null ? 0 : Math.min(place.channel.count, (length - place.start) / place.stride);
            add(place, bytes, position + place.start, Math.max(0, count), 1, order);
        }
    }

    /** The same for a last chunk in which every channel is shorter by the same share. False if it cannot be one. */
    boolean addShortened(Bytes bytes, long position, long length, ByteOrder order) throws IOException {
        if (interleaved) {
            addCut(bytes, position, length, order);
            return true;
        }
        double share = (double) length / chunkBytes;
        long total = places.stream()
                .mapToLong(place -> Math.round(share * place.channel.count) * place.stride)
                .sum();
        long start = position;
        for (int i = 0; total == length && i < places.size(); i++) {
            ChannelPlace place = places.get(i);
            long count = Math.round(share * place.channel.count);
            add(place, bytes, start, count, 1, order);
            start += count * place.stride;
        }
        return total == length;
    }

    private void add(ChannelPlace place, Bytes bytes, long start, long count, long chunks, ByteOrder order)
            throws IOException {
        if (place.type != null && count > 0 && chunks > 0) {
            place.channel.addRuns(
                    new NumberRun(bytes, start + place.offset, place.stride, count, place.type, order),
                    chunkBytes,
                    chunks);
        }
    }

    private static int unstatedWidth(List<TdmsObject> channels, long dataBytes) {
        int fitting = UNSTATED_WIDTHS[0];
        long fewest = Long.MAX_VALUE;
        for (int width : UNSTATED_WIDTHS) {
            long chunk = channels.stream()
                    .mapToLong(channel -> channel.chunkBytes(width))
                    .sum();
            if (chunk > 0 && dataBytes % chunk == 0 && dataBytes / chunk < fewest) {
                fitting = width;
                fewest = dataBytes / chunk;
            }
        }
        return fitting;
    }

    /** A chunk holds one buffer after another, one for each device, and each is interleaved. */
    private void layOutDaqmx(List<TdmsObject> channels, Function<TdmsObject, DaqmxScaler> scalers) {
        interleaved = true;
        int[] widths = channels.get(0).bufferWidths;
        long[] rows = new long[widths.length];
        for (TdmsObject channel : channels) {
            if (channel.scalers.isEmpty() || !Arrays.equals(channel.bufferWidths, widths)) {
                throw new MetadataDamage("its DAQmx channels disagree on their buffers");
            }
            channel.scalers.forEach(scaler -> rows[scaler.buffer()] = Math.max(rows[scaler.buffer()], channel.count));
        }
        long[] starts = new long[widths.length];
        for (int buffer = 0; buffer < widths.length; buffer++) {
            starts[buffer] = chunkBytes;
            chunkBytes += rows[buffer] * widths[buffer];
        }
        for (TdmsObject channel : channels) {
            DaqmxScaler scaler = scalers.apply(channel);
            places.add(new ChannelPlace(
                    channel, scaler.type(), starts[scaler.buffer()], scaler.offset(), widths[scaler.buffer()]));
        }
    }
}
