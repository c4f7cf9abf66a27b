package org.ergoscope.app.capture;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import org.ergoscope.app.input.Block;
import org.jspecify.annotations.Nullable;

/** A channel's latest samples with their times, addressed by the channel's sample count. It grows as it fills. */
final class SampleRing {
    /** A stamp takes the memory of about this many samples, which bounds how many a sensor of single samples keeps. */
    private static final int SAMPLES_PER_STAMP = 8;

    /** How late a block whose index follows on may be stamped before the delay counts as a pause. */
    private static final long CLOCK_JITTER_NANOS = 50_000_000;

    /** Where a block's new samples start, and whether they carry on from the block before with no gap. */
    private record Stamp(long sample, long time, double rate, boolean follows) {}

    final List<String> names;
    final @Nullable String unit;
    private final Deque<Stamp> stamps = new ArrayDeque<>();
    private double[][] values;
    private long start;
    private long end;
    private long nextIndex = Block.NO_INDEX;

    SampleRing(Block first, long sample) {
        names = first.names();
        unit = first.unit();
        values = new double[names.size()][0];
        start = sample;
        end = sample;
    }

    long start() {
        return start;
    }

    long end() {
        return end;
    }

    /** How many samples it has room for now. */
    int size() {
        return values[0].length;
    }

    /** Whether samples of this block, from this count on, belong behind those that are held. */
    boolean continuesWith(Block block, long sample) {
        return sample == end
                && names.equals(block.names())
                && (block.unit() == null || Objects.equals(unit, block.unit()));
    }

    /** Notes the time of a block whose samples from {@code offset} on are about to be appended. */
    void begin(Block block, int offset) {
        long time = block.timeAt(offset);
        Stamp last = stamps.peekLast();
        boolean follows = false;
        if (last != null && last.rate == block.rate() && last.rate != Block.UNKNOWN_RATE) {
            long late = time - last.time - SampleRun.nanos(end - last.sample, last.rate);
            boolean punctual = late <= 0.75e9 / last.rate;
            boolean unindexed = block.index() == Block.NO_INDEX || nextIndex == Block.NO_INDEX;
            follows = unindexed
                    ? punctual
                    : block.index() + offset == nextIndex
                            && (punctual || !block.timeStated() || late <= CLOCK_JITTER_NANOS);
        }
        stamps.add(new Stamp(end, time, block.rate(), follows));
        nextIndex = block.index() == Block.NO_INDEX ? Block.NO_INDEX : block.index() + block.length();
    }

    /** Appends {@code count} samples of the block that was begun, and keeps the last {@code capacity}. */
    void append(Block block, int offset, int count, int capacity) {
        int size = size();
        long needed = Math.min(capacity, end - start + count);
        if (size < needed || size > capacity) {
            resize((int) Math.min(capacity, Math.max(needed, 2L * size)));
            size = size();
        }
        int skipped = Math.max(0, count - size);
        write(block.values(), offset + skipped, end + skipped, count - skipped);
        end += count;
        start = Math.max(start, end - size);
        dropStamps(Math.max(2, capacity / SAMPLES_PER_STAMP));
    }

    /** Whether there is no gap just before this sample. */
    boolean follows(long sample) {
        return stamps.stream().noneMatch(stamp -> stamp.sample == sample && !stamp.follows);
    }

    /** Copies of the samples that are held from {@code from} up to {@code to}. */
    List<SampleRun> runs(long from, long to) {
        List<SampleRun> runs = new ArrayList<>();
        long first = Math.max(from, start);
        long last = Math.min(to, end);
        Stamp origin = stamps.peekFirst();
        for (Stamp stamp : stamps) {
            if (stamp.sample >= last) {
                break;
            } else if (stamp.sample <= first) {
                origin = stamp;
            } else if (!stamp.follows) {
                runs.add(run(Objects.requireNonNull(origin), first, stamp.sample));
                origin = stamp;
                first = stamp.sample;
            }
        }
        if (first < last) {
            runs.add(run(Objects.requireNonNull(origin), first, last));
        }
        return runs;
    }

    private SampleRun run(Stamp origin, long from, long to) {
        long time = origin.time + SampleRun.nanos(from - origin.sample, origin.rate);
        return new SampleRun(from, time, origin.rate, read(from, (int) (to - from)));
    }

    /** Keeps the stamp in force at the oldest sample and those after it, up to a limit. */
    private void dropStamps(int most) {
        Stamp oldest = stamps.removeFirst();
        while (!stamps.isEmpty() && (stamps.getFirst().sample <= start || stamps.size() >= most)) {
            oldest = stamps.removeFirst();
        }
        stamps.addFirst(oldest);
        start = Math.max(start, oldest.sample);
    }

    /** Keeps the latest samples that fit. */
    void resize(int size) {
        start = Math.max(start, end - size);
        int held = (int) (end - start);
        double[][] kept = read(start, held);
        values = new double[names.size()][size];
        write(kept, 0, start, held);
    }

    private void write(double[][] source, int offset, long sample, int count) {
        for (int o = 0; o < values.length && count > 0; o++) {
            int at = (int) (sample % values[o].length);
            int straight = Math.min(count, values[o].length - at);
            System.arraycopy(source[o], offset, values[o], at, straight);
            System.arraycopy(source[o], offset + straight, values[o], 0, count - straight);
        }
    }

    private double[][] read(long sample, int count) {
        double[][] copy = new double[values.length][count];
        for (int o = 0; o < values.length && count > 0; o++) {
            int at = (int) (sample % values[o].length);
            int straight = Math.min(count, values[o].length - at);
            System.arraycopy(values[o], at, copy[o], 0, straight);
            System.arraycopy(values[o], 0, copy[o], straight, count - straight);
        }
        return copy;
    }
}
