package org.ergoscope.app.recording.tdms;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.io.IOException;
import java.util.List;
import org.ergoscope.app.recording.array.NumberArray;
import org.ergoscope.app.recording.array.NumberRun;
import org.ergoscope.app.recording.array.Scalar;
import org.ergoscope.app.recording.array.SpooledColumn;
import org.ergoscope.app.recording.table.Bytes;
import org.ergoscope.app.recording.table.Source;
import org.jspecify.annotations.Nullable;

/**
 * A channel's numbers, which lie in runs all over the file. One walk through the segments lists the runs. Those that
 * are alike and evenly spaced share an entry, so a regular file needs one entry for each channel.
 */
final class TdmsValues implements NumberArray {
    private static final int ENTRY = 6;
    private static final List<Scalar> TYPES = List.of(Scalar.values());

    /** {@code repeats} runs like the first, each {@code period} bytes after the last. */
    private record Stretch(NumberRun first, long period, long repeats) {
        long length() {
            return first.length() * repeats;
        }
    }

    private final Bytes bytes;
    private final SpooledColumn entries;
    private long length;

    /** The entry that may yet be lengthened. */
    private @Nullable NumberRun open;

    private long period;
    private long repeats;

    /** The entry that reading has reached, its number, and the count of numbers before it. */
    private @Nullable Stretch present;

    private long entry;
    private long before;

    TdmsValues(Source source, Bytes bytes) {
        this.bytes = bytes;
        entries = new SpooledColumn(source);
    }

    /** Appends {@code times} runs, each {@code spacing} bytes after the last. */
    void add(NumberRun run, long spacing, long times) throws IOException {
        if (run.length() == 0 || times == 0) {
            return;
        }
        length += run.length() * times;
        if (open != null && isLike(open, run)) {
            long step = repeats > 1 ? period : run.position() - open.position();
            if (run.position() == open.position() + repeats * step && (times == 1 || spacing == step)) {
                period = step;
                repeats += times;
                return;
            }
        }
        close();
        open = run;
        period = spacing;
        repeats = times;
    }

    private static boolean isLike(NumberRun one, NumberRun other) {
        return one.length() == other.length()
                && one.stride() == other.stride()
                && one.type() == other.type()
                && one.order() == other.order();
    }

    private void close() throws IOException {
        if (open != null) {
            long type = 2L * TYPES.indexOf(open.type()) + (open.order() == BIG_ENDIAN ? 1 : 0);
            for (long field : new long[] {open.position(), open.stride(), open.length(), type, period, repeats}) {
                entries.add((double) field);
            }
            open = null;
        }
    }

    @Override
    public long length() {
        return length;
    }

    @Override
    public Object storage() {
        return bytes;
    }

    @Override
    public void read(long first, int count, long base, double[] into, int at) throws IOException {
        close();
        for (int done = 0; done < count; ) {
            Stretch stretch = seek(first + done);
            NumberRun run = stretch.first;
            long repeat = (first + done - before) / run.length();
            long from = (first + done - before) % run.length();
            int part = (int) Math.min(count - done, run.length() - from);
            new NumberRun(
                            bytes,
                            run.position() + repeat * stretch.period,
                            run.stride(),
                            run.length(),
                            run.type(),
                            run.order())
                    .read(from, part, base, into, at + done);
            done += part;
        }
    }

    private Stretch seek(long index) throws IOException {
        if (present == null || index < before) {
            entry = 0;
            before = 0;
            present = load();
        }
        while (index >= before + present.length()) {
            before += present.length();
            entry++;
            present = load();
        }
        return present;
    }

    private Stretch load() throws IOException {
        double[] fields = new double[ENTRY];
        entries.read(ENTRY * entry, ENTRY, 0, fields, 0);
        int type = (int) fields[3];
        NumberRun run = new NumberRun(
                bytes,
                (long) fields[0],
                (long) fields[1],
                (long) fields[2],
                TYPES.get(type / 2),
                type % 2 == 1 ? BIG_ENDIAN : LITTLE_ENDIAN);
        return new Stretch(run, (long) fields[4], (long) fields[5]);
    }
}
