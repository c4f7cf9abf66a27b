package org.ergoscope.app.model.states;

import java.util.Arrays;
import java.util.List;
import org.ergoscope.app.input.Block;
import org.ergoscope.app.input.InputException;
import org.ergoscope.numerics.data.Trajectory;
import org.ergoscope.numerics.embedding.Cycle;
import org.jspecify.annotations.Nullable;

/**
 * As much of a recording as a fit needs, in bounded memory. When it is full it drops every other sample of an
 * oversampled signal, or else every other stretch, so what it holds stays spread over the whole recording.
 */
public final class RecordingExcerpt {
    private static final int MAX_ROWS = 1 << 19;
    private static final int MAX_VALUES = 1 << 22;
    private static final int STRETCHES = 16;
    /** Samples a cycle, of which half still describe the motion. */
    private static final int OVERSAMPLED = 128;

    private final List<String> names;
    private final int stretch;
    private final double[][] values;
    private final double[] times;
    /** Each row's place in the recording. */
    private final long[] numbers;
    /** Each row's count of the gaps before it. */
    private final long[] runs;

    private int size;
    private long seen;
    private long run;
    private long skip = 1;
    private long stride = 1;
    private long start;
    private long nextIndex;
    private double rate;
    private @Nullable String unit;

    public RecordingExcerpt(List<String> names) {
        this.names = List.copyOf(names);
        stretch = Math.max(1, Math.min(MAX_ROWS, MAX_VALUES / names.size()) / STRETCHES);
        values = new double[names.size()][stretch * STRETCHES];
        times = new double[stretch * STRETCHES];
        numbers = new long[times.length];
        runs = new long[times.length];
    }

    /** Takes a recording's next block: all have one rate, and the index jumps over a gap. */
    public void add(Block block) {
        if (seen == 0) {
            start = block.time();
            rate = block.rate();
            unit = names.size() == 1 ? block.unit() : null;
        } else if (rate != Block.UNKNOWN_RATE && block.index() != nextIndex) {
            run++;
        }
        for (int i = 0; i < block.length(); i++, seen++) {
            if (size == times.length && wanted(seen)) {
                thin();
            }
            if (wanted(seen)) {
                for (int j = 0; j < values.length; j++) {
                    values[j][size] = block.values()[j][i];
                }
                times[size] = (block.timeAt(i) - start) / 1e9;
                numbers[size] = seen;
                runs[size++] = run;
            }
        }
        nextIndex = block.index() + block.length();
    }

    private boolean wanted(long number) {
        return number % skip == 0 && number / skip / stretch % stride == 0;
    }

    private void thin() {
        if (stride == 1 && Cycle.of(values[0]).period() >= OVERSAMPLED) {
            skip *= 2;
        } else {
            stride *= 2;
        }
        int kept = 0;
        for (int i = 0; i < size; i++) {
            if (wanted(numbers[i])) {
                for (double[] column : values) {
                    column[kept] = column[i];
                }
                times[kept] = times[i];
                numbers[kept] = numbers[i];
                runs[kept++] = runs[i];
            }
        }
        size = kept;
    }

    public List<String> names() {
        return names;
    }

    /** That of a single column. Of several, a block gives only the first one's. */
    public @Nullable String unit() {
        return unit;
    }

    /** How many samples were added. */
    public long seen() {
        return seen;
    }

    /** How many of them are held. */
    public int size() {
        return size;
    }

    /** Within a stretch, one sample in this many is held. */
    public long skip() {
        return skip;
    }

    /** What is held, with a gap wherever the recording had one or a stretch was dropped. */
    public Trajectory trajectory() {
        if (size < 2) {
            throw new InputException("A fit needs many samples, and the recording has " + size + ".");
        }
        // The gap before row i is written as -i.
        int[] rows = new int[2 * size];
        int count = 0;
        for (int i = 0; i < size; i++) {
            if (i > 0 && (runs[i] != runs[i - 1] || numbers[i] != numbers[i - 1] + skip)) {
                rows[count++] = -i;
            }
            rows[count++] = i;
        }
        int[] order = Arrays.copyOf(rows, count);
        double[][] columns = Arrays.stream(values)
                .map(column -> Arrays.stream(order)
                        .mapToDouble(i -> i < 0 ? Double.NaN : column[i])
                        .toArray())
                .toArray(double[][]::new);
        if (rate != Block.UNKNOWN_RATE) {
            return Trajectory.sampled(rate / skip, columns).named(names);
        }
        double[] stamps = Arrays.stream(order)
                .mapToDouble(i -> i < 0 ? (times[-i - 1] + times[-i]) / 2 : times[i])
                .toArray();
        return Trajectory.timed(stamps, columns).named(names);
    }
}
