package org.ergoscope.app.recording;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.ergoscope.app.input.Block;
import org.ergoscope.app.input.InputException;
import org.ergoscope.app.recording.table.Column;
import org.ergoscope.app.recording.table.ReadOptions;
import org.ergoscope.app.recording.table.UnitText;
import org.jspecify.annotations.Nullable;

/**
 * Joins successive captures into one stream of blocks with the first one's names, units and rate, and with times and
 * indices that only rise. A capture keeps its own time if that lies after the end of the one before. Otherwise it is
 * moved to follow that end after a gap of one sample. One file is open at a time.
 */
final class CaptureChain implements Closeable {
    /** Rates that are worked out from rounded times differ by less than this share from file to file. */
    private static final double SAME_RATE = 2e-3;

    /** The most samples that a gap adds to the index, so that no number of captures overflows it. */
    private static final long LONGEST_GAP = 1L << 40;

    private final CaptureQueue files;
    private final ReadOptions options;
    private final boolean live;
    private final Consumer<String> notes;
    private final Set<String> noted = new HashSet<>();
    private final NavigableMap<Long, Path> starts = new TreeMap<>();
    private final List<Column> columns;
    private final List<String> names;
    private final double rate;
    private final double[] factors;

    private Capture capture;
    private boolean joined = true;
    private long samples;
    private long timeShift;
    private long indexShift;

    /** Where a sample that followed the last without a gap would be. */
    private long nextTime;

    private long nextIndex;

    /** With {@code live}, a later capture that cannot be used is left out with a note, since more will come. */
    CaptureChain(CaptureQueue files, ReadOptions options, boolean live, Consumer<String> notes) throws IOException {
        this.files = files;
        this.options = options;
        this.live = live;
        this.notes = notes;
        capture = openFirst();
        columns = capture.columns();
        names = capture.blocks().names();
        rate = capture.blocks().rate();
        factors = new double[columns.size()];
        Arrays.fill(factors, 1);
        starts.put(0L, capture.file());
    }

    List<String> names() {
        return names;
    }

    @Nullable
    String unit() {
        return columns.get(0).unit();
    }

    double rate() {
        return rate;
    }

    /** How many files have been begun, counting the present one by the share of it that is read. */
    double progress() {
        return starts.size() - 1 + capture.blocks().progress();
    }

    SampleOrigin origin(long sample) {
        var start = Objects.requireNonNull(starts.floorEntry(Math.max(0, sample)));
        return new SampleOrigin(start.getValue(), sample - start.getKey());
    }

    @Nullable
    Block next(int most) throws IOException {
        Block own;
        while ((own = read(most)) == null) {
            if (!advance()) {
                return null;
            }
        }
        if (!joined) {
            join(own);
        }
        for (int column = 0; column < factors.length; column++) {
            double[] values = own.values()[column];
            for (int i = 0; factors[column] != 1 && i < values.length; i++) {
                values[i] *= factors[column];
            }
        }
        long index = own.index() == Block.NO_INDEX ? Block.NO_INDEX : own.index() + indexShift;
        Block block = new Block(own.time() + timeShift, rate, index, names, own.values(), unit(), null);
        samples += block.length();
        nextTime = block.timeAt(block.length());
        nextIndex = index + block.length();
        return block;
    }

    private @Nullable Block read(int most) throws IOException {
        try {
            return capture.blocks().next(most);
        } catch (InputException e) {
            leaveOut(e, "The rest of this capture is left out.");
            capture.blocks().end();
            return null;
        }
    }

    private void join(Block first) {
        double step = rate == Block.UNKNOWN_RATE ? 1e9 : 1e9 / rate;
        double late = (first.time() + timeShift - nextTime) / step;
        boolean overlaps = rate == Block.UNKNOWN_RATE ? late <= 0 : late < -0.5;
        if (overlaps) {
            timeShift = nextTime + (long) Math.ceil(step) - first.time();
        }
        indexShift = nextIndex + (overlaps ? 1 : Math.min(LONGEST_GAP, Math.round(late))) - first.index();
        starts.put(samples, capture.file());
        joined = true;
    }

    private Capture openFirst() throws IOException {
        Path file = Objects.requireNonNull(files.next());
        return Capture.open(file, options, noter(file), List.of());
    }

    private boolean advance() throws IOException {
        for (Path file; (file = files.next()) != null; ) {
            Capture next = null;
            try {
                next = Capture.open(file, options, noter(file), columns);
                adopt(next);
                return true;
            } catch (InputException e) {
                if (next != null) {
                    next.close();
                }
                leaveOut(e, "This capture is left out.");
            }
        }
        return false;
    }

    private void adopt(Capture next) throws IOException {
        double own = next.blocks().rate();
        if (own != rate && !(Math.abs(own / rate - 1) < SAME_RATE)) {
            throw next.source()
                    .error("It has %s, but the first capture has %s. Read the captures of each rate separately."
                            .formatted(describe(own), describe(rate)));
        }
        Arrays.setAll(factors, column -> factor(next, column));
        boolean grown = live && next.file().equals(starts.lastEntry().getValue());
        for (long seen = grown ? samples - starts.lastKey() : 0; seen > 0; ) {
            Block repeat = next.blocks().next((int) Math.min(seen, Integer.MAX_VALUE));
            seen = repeat == null ? 0 : seen - repeat.length();
        }
        capture.close();
        capture = next;
        joined = grown;
    }

    /** An oscilloscope may write millivolts in one capture and volts in the next, as its range changes. */
    private double factor(Capture next, int column) {
        String own = next.columns().get(column).unit();
        String wanted = columns.get(column).unit();
        double factor = own == null || wanted == null ? 1 : UnitText.ratio(own, wanted);
        if (Double.isNaN(factor)) {
            throw next.source()
                    .error("Column '%s' is in %s, but in %s in the first capture. Choose one signal with --column."
                            .formatted(next.columns().get(column).name(), own, wanted));
        }
        return factor;
    }

    private static String describe(double rate) {
        return rate == Block.UNKNOWN_RATE ? "uneven times" : String.format(Locale.ROOT, "a rate of %.6g Hz", rate);
    }

    private void leaveOut(InputException problem, String outcome) {
        if (!live) {
            throw problem;
        }
        notes.accept(problem.getMessage() + " " + outcome);
    }

    /** What holds for every capture is said of the first only. */
    private Consumer<String> noter(Path file) {
        return note -> {
            if (noted.add(note.replace(file.toString(), ""))) {
                notes.accept(note);
            }
        };
    }

    @Override
    public void close() throws IOException {
        capture.close();
    }
}
