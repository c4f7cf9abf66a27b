package org.ergoscope.app.recording;

import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.channels.ClosedByInterruptException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.ergoscope.app.input.Block;
import org.ergoscope.app.input.InputException;
import org.ergoscope.app.recording.table.ReadOptions;
import org.jspecify.annotations.Nullable;

/**
 * The chosen columns of a file, or of several files that are successive captures, as a stream of blocks. Memory does
 * not grow with a file's length. A file that is broken or ambiguous gives an {@code InputException}, on opening or when
 * the place is reached. Not thread-safe.
 */
public final class Recording implements Closeable {
    private static final int BLOCK = 4096;

    /** How much {@link #length} may hold in memory, and what a block costs beside its samples, in bytes. */
    private static final long HELD_BYTES = 32 << 20;

    private static final int BLOCK_BYTES = 128;

    private final String name;

    /** Empty for a folder that is followed. */
    private final List<Path> files;

    private final ReadOptions options;
    private final CaptureChain chain;
    private final ReadProgress progress;
    private final Deque<Block> held = new ArrayDeque<>();

    /** How many samples of the first held block were given already. */
    private int given;

    private long samplesRead;

    private Recording(String name, List<Path> files, ReadOptions options, CaptureChain chain, ReadProgress progress) {
        this.name = name;
        this.files = files;
        this.options = options;
        this.chain = chain;
        this.progress = progress;
    }

    /** Opens one file or folder, and shows no progress. */
    public static Recording open(Path file, ReadOptions options, Consumer<String> notes) throws IOException {
        return open(file, options, notes, ReadProgress.hidden());
    }

    public static Recording open(Path file, ReadOptions options, Consumer<String> notes, ReadProgress progress)
            throws IOException {
        return open(List.of(file), options, notes, progress);
    }

    /**
     * Reads as far as is needed to know the columns and the rate.
     *
     * @param paths files and folders, whose captures are read in natural order; {@code -} is standard input
     * @param notes takes a line on each thing that was assumed or left out
     */
    public static Recording open(List<Path> paths, ReadOptions options, Consumer<String> notes, ReadProgress progress)
            throws IOException {
        Path first = paths.get(0);
        String name = (first.toString().equals("-") ? "standard input" : first.toString())
                + (paths.size() > 1 ? " and " + (paths.size() - 1) + " more" : "");
        if (options.follow() && paths.size() > 1) {
            throw new InputException("--follow takes one file or one folder.");
        } else if (options.follow() && Files.isDirectory(first)) {
            CaptureChain chain =
                    new CaptureChain(new FillingFolder(first, notes), options.following(false), true, notes);
            return new Recording(name, List.of(), options, chain, progress);
        }
        List<Path> files = CaptureFiles.list(paths, notes);
        CaptureChain chain = new CaptureChain(new ArrayDeque<>(files)::poll, options, false, notes);
        return new Recording(name, files, options, chain, progress);
    }

    /** The file's or folder's name as the user gave it, for messages. */
    public String name() {
        return name;
    }

    /** The names of the chosen columns. */
    public List<String> names() {
        return chain.names();
    }

    /** The first chosen column's. */
    public @Nullable String unit() {
        return chain.unit();
    }

    /** That of the blocks: 1 Hz where nothing gives a rate, and {@link Block#UNKNOWN_RATE} where times are uneven. */
    public double rate() {
        return chain.rate();
    }

    /** Whether it is made of several files, so that a message about a sample should name its {@link #origin}. */
    public boolean hasManyFiles() {
        return files.size() != 1;
    }

    /** Where a sample that has been read came from. Samples count from 0, missing ones included and gaps not. */
    public SampleOrigin origin(long sample) {
        return chain.origin(sample);
    }

    /**
     * How many samples the whole recording has, or {@code most} if it has more. No block is lost by asking: the first
     * few million samples are held in memory, and further ones are counted in a pass of their own. A pipe that outlasts
     * the memory, and a recording that is followed, count as having more.
     */
    public long length(long most) throws IOException {
        if (options.follow()) {
            return most;
        }
        for (long bytes = 0; samplesRead < most && bytes < HELD_BYTES; ) {
            Block block = fetch(BLOCK);
            if (block == null) {
                return samplesRead;
            }
            held.add(block);
            bytes += BLOCK_BYTES + (long) Double.BYTES * block.length() * block.values().length;
        }
        if (samplesRead >= most || !files.stream().allMatch(Files::isRegularFile)) {
            return most;
        }
        try (CaptureChain again = new CaptureChain(new ArrayDeque<>(files)::poll, options, false, note -> {})) {
            long count = 0;
            for (Block block; count < most && (block = again.next(BLOCK)) != null; ) {
                count += block.length();
            }
            return Math.min(most, count);
        }
    }

    /** The next block, or null at the end. The arrays are the caller's to keep. */
    public @Nullable Block next() throws IOException {
        return next(BLOCK);
    }

    /**
     * The next block of at most {@code most} samples. A gap ends a block, and the index jumps over it. Uneven times
     * give single samples with no rate or index. In a followed file it waits, until the thread is interrupted.
     */
    public @Nullable Block next(int most) throws IOException {
        Block whole = held.peek();
        if (whole == null) {
            return fetch(most);
        }
        int from = given;
        int to = (int) Math.min(whole.length(), (long) from + most);
        given = to % whole.length();
        if (given == 0) {
            held.remove();
        }
        double[][] values = new double[whole.values().length][];
        Arrays.setAll(values, column -> Arrays.copyOfRange(whole.values()[column], from, to));
        return new Block(whole.timeAt(from), whole.rate(), whole.index() + from, names(), values, unit(), null);
    }

    private @Nullable Block fetch(int most) throws IOException {
        Block block;
        try {
            block = chain.next(most);
        } catch (ClosedByInterruptException e) {
            throw new InterruptedIOException("Stopped reading " + name + ".");
        }
        if (block != null) {
            samplesRead += block.length();
            progress.advance(block.length(), () -> files.isEmpty() ? Double.NaN : chain.progress() / files.size());
        }
        return block;
    }

    /** Reads up to {@code most} further rows into memory. */
    public Series read(int most) throws IOException {
        DoubleStream.Builder times = DoubleStream.builder();
        List<DoubleStream.Builder> columns =
                Stream.generate(DoubleStream::builder).limit(names().size()).toList();
        boolean even = rate() != Block.UNKNOWN_RATE;
        long expected = 0;
        long start = 0;
        int rows = 0;
        for (Block block; rows < most && (block = next(Math.min(BLOCK, most - rows))) != null; ) {
            start = rows > 0 ? start : even ? block.index() : block.time();
            if (even && rows > 0 && block.index() != expected) {
                times.add((expected - start) / rate());
                columns.forEach(column -> column.add(Double.NaN));
            }
            for (int i = 0; i < block.length(); i++) {
                times.add(even ? (block.index() + i - start) / rate() : (block.time() - start) / 1e9);
            }
            for (int c = 0; c < columns.size(); c++) {
                Arrays.stream(block.values()[c]).forEach(columns.get(c));
            }
            expected = block.index() + block.length();
            rows += block.length();
        }
        double[][] values =
                columns.stream().map(column -> column.build().toArray()).toArray(double[][]::new);
        length(samplesRead + 1);
        return new Series(names(), unit(), times.build().toArray(), values, rate(), held.isEmpty());
    }

    @Override
    public void close() throws IOException {
        progress.finish();
        chain.close();
    }
}
