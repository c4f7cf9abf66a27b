package org.ergoscope.app.history;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One channel's figures in a file that never outgrows {@link #MAX_BYTES}: a padded {@link FileHeader}, then a ring of
 * slots for each resolution. A slot is the number of its stretch of time, then a lowest and a highest float for each
 * column, all big-endian. A stretch has a fixed slot, so a clock that jumps costs one slot and not the history.
 */
final class TrendFile {
    /** Seconds in a slot. The rings reach back 17 minutes, 4 hours, 2 days and 32 days. */
    private static final int[] STEPS = {1, 15, 180, 2700};

    private static final int SLOTS = 1024;
    private static final int COLUMNS = 31;
    private static final int LONGEST_NAME = 48;
    private static final int SLOT_BYTES = Long.BYTES + COLUMNS * 2 * Float.BYTES;
    private static final int HEADER_BYTES = 4096;
    static final int MAX_BYTES = HEADER_BYTES + STEPS.length * SLOTS * SLOT_BYTES;

    private final Path path;
    private final String channel;

    TrendFile(Path path, String channel) {
        this.path = path;
        this.channel = channel;
    }

    void add(TrendPoint point) throws IOException {
        try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "rw")) {
            List<String> columns = columnsFor(file, point.figures().keySet());
            for (int ring = 0; ring < STEPS.length; ring++) {
                long stretch = (long) Math.floor(point.time() / STEPS[ring]);
                long position = start(ring) + Math.floorMod(stretch, SLOTS) * (long) SLOT_BYTES;
                TrendPoint held = decode(read(file, position, SLOT_BYTES), stretch, ring, columns);
                TrendPoint merged = held == null ? point : held.with(point);
                if (!merged.equals(held)) {
                    file.seek(position);
                    file.write(encode(merged, stretch, columns));
                }
            }
        }
    }

    /** The points from one time to another, at the finest resolution that reaches so far. */
    List<TrendPoint> read(double from, double to) throws IOException {
        List<TrendPoint> points = new ArrayList<>();
        if (!Files.exists(path)) {
            return points;
        }
        int ring = 0;
        while (ring < STEPS.length - 1 && to - from >= STEPS[ring] * (SLOTS - 1.0)) {
            ring++;
        }
        try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "r")) {
            List<String> columns = header(file).map(FileHeader::figures).orElse(List.of());
            ByteBuffer slots = read(file, start(ring), SLOTS * SLOT_BYTES);
            long last = (long) Math.floor(to / STEPS[ring]);
            long first = Math.max(last - SLOTS + 1, (long) Math.floor(from / STEPS[ring]));
            for (long stretch = first; stretch <= last; stretch++) {
                slots.position(Math.floorMod(stretch, SLOTS) * SLOT_BYTES);
                TrendPoint point = decode(slots, stretch, ring, columns);
                if (point != null) {
                    points.add(point);
                }
            }
        }
        return points;
    }

    /** Gives each new name the next free column. A file with a damaged header starts afresh. */
    private List<String> columnsFor(RandomAccessFile file, Set<String> names) throws IOException {
        Optional<FileHeader> header = header(file);
        List<String> known = header.map(FileHeader::figures).orElse(List.of());
        List<String> columns = Stream.concat(known.stream(), names.stream())
                .filter(name -> name.length() <= LONGEST_NAME)
                .distinct()
                .limit(COLUMNS)
                .toList();
        if (header.isEmpty()) {
            file.setLength(0);
        }
        if (header.isEmpty() || columns.size() > known.size()) {
            file.seek(0);
            file.write(Arrays.copyOf(new FileHeader(channel, columns).line().getBytes(UTF_8), HEADER_BYTES));
        }
        return columns;
    }

    private Optional<FileHeader> header(RandomAccessFile file) throws IOException {
        String text = new String(read(file, 0, HEADER_BYTES).array(), UTF_8);
        return FileHeader.parse(text.substring(0, text.indexOf('\n') + 1), path);
    }

    private static long start(int ring) {
        return HEADER_BYTES + (long) ring * SLOTS * SLOT_BYTES;
    }

    /** What lies beyond the file's end reads as zeros. */
    private static ByteBuffer read(RandomAccessFile file, long position, int length) throws IOException {
        byte[] bytes = new byte[length];
        file.seek(position);
        file.readFully(bytes, 0, (int) Math.max(0, Math.min(length, file.length() - position)));
        return ByteBuffer.wrap(bytes);
    }

    /** The stretch is stored with its top bit flipped, so that a slot of zeros is none. */
    private static byte[] encode(TrendPoint point, long stretch, List<String> columns) {
        ByteBuffer slot = ByteBuffer.allocate(SLOT_BYTES).putLong(stretch ^ Long.MIN_VALUE);
        for (int column = 0; column < COLUMNS; column++) {
            TrendPoint.Extremes extremes =
                    column < columns.size() ? point.figures().get(columns.get(column)) : null;
            slot.putFloat(extremes == null ? Float.NaN : extremes.low());
            slot.putFloat(extremes == null ? Float.NaN : extremes.high());
        }
        return slot.array();
    }

    /** Null when the slot holds another stretch. */
    private static @Nullable TrendPoint decode(ByteBuffer slot, long stretch, int ring, List<String> columns) {
        if (slot.getLong() != (stretch ^ Long.MIN_VALUE)) {
            return null;
        }
        Map<String, TrendPoint.Extremes> figures = new LinkedHashMap<>();
        for (String name : columns.subList(0, Math.min(COLUMNS, columns.size()))) {
            TrendPoint.Extremes extremes = new TrendPoint.Extremes(slot.getFloat(), slot.getFloat());
            if (Float.isFinite(extremes.low()) && Float.isFinite(extremes.high())) {
                figures.put(name, extremes);
            }
        }
        return new TrendPoint((double) stretch * STEPS[ring], figures);
    }
}
