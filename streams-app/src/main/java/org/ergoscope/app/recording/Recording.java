package org.ergoscope.app.recording;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.ergoscope.app.input.Block;
import org.ergoscope.app.recording.table.Column;
import org.ergoscope.app.recording.table.Names;
import org.ergoscope.app.recording.table.ReadOptions;
import org.ergoscope.app.recording.table.Source;
import org.ergoscope.app.recording.table.Table;
import org.jspecify.annotations.Nullable;

/**
 * The chosen columns of a file, as a stream of blocks. Memory does not grow with the file's length. A file that is
 * broken or ambiguous gives an {@code InputException}, on opening or when the place is reached. Not thread-safe.
 */
public final class Recording implements Closeable {
    private static final int BLOCK = 4096;

    private final Source source;
    private final Blocks blocks;
    private final Progress progress;

    private Recording(Source source, Blocks blocks, Progress progress) {
        this.source = source;
        this.blocks = blocks;
        this.progress = progress;
    }

    /**
     * Reads as far as is needed to know the columns and the rate.
     *
     * @param file {@code -} is standard input
     * @param notes takes a line on each thing that was assumed or left out
     */
    public static Recording open(Path file, ReadOptions options, Consumer<String> notes, Progress progress)
            throws IOException {
        Source source = Source.open(file, options, notes);
        try {
            Table table = Formats.open(source);
            List<Column> chosen = together(
                    source,
                    source.options().columns().isEmpty()
                            ? table.columns().subList(0, 1)
                            : Names.choose(source, table.columns()));
            Blocks blocks = new Blocks(source, table, chosen);
            blocks.requireRows();
            return new Recording(source, blocks, progress);
        } catch (IOException | RuntimeException e) {
            source.close();
            throw e;
        }
    }

    private static List<Column> together(Source source, List<Column> chosen) {
        for (Column column : chosen) {
            if (column.clock() != chosen.get(0).clock()) {
                throw source.error("Columns '%s' and '%s' were not sampled together: read one at a time."
                        .formatted(chosen.get(0).name(), column.name()));
            }
        }
        return chosen;
    }

    /** The file's name as the user gave it, for messages. */
    public String name() {
        return source.name();
    }

    /** The names of the chosen columns. */
    public List<String> names() {
        return blocks.names();
    }

    /** The first chosen column's. */
    public @Nullable String unit() {
        return blocks.unit();
    }

    /** That of the blocks: 1 Hz where nothing gives a rate, and {@link Block#UNKNOWN_RATE} where times are uneven. */
    public double rate() {
        return blocks.rate();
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
        Block block = blocks.next(most);
        if (block != null) {
            progress.advance(block.length(), blocks::progress);
        }
        return block;
    }

    /** Reads up to {@code most} further rows into memory. */
    public Series read(int most) throws IOException {
        DoubleStream.Builder times = DoubleStream.builder();
        List<DoubleStream.Builder> columns =
                Stream.generate(DoubleStream::builder).limit(names().size()).toList();
        long expected = 0;
        int rows = 0;
        double start = Double.NaN;
        for (Block block; rows < most && (block = next(Math.min(BLOCK, most - rows))) != null; ) {
            boolean even = block.rate() != Block.UNKNOWN_RATE;
            start = rows > 0 ? start : even ? block.index() : blocks.seconds();
            if (even && rows > 0 && block.index() != expected) {
                times.add((expected - start) / block.rate());
                columns.forEach(column -> column.add(Double.NaN));
            }
            for (int i = 0; i < block.length(); i++) {
                times.add(even ? (block.index() + i - start) / block.rate() : blocks.seconds() - start);
            }
            for (int c = 0; c < columns.size(); c++) {
                Arrays.stream(block.values()[c]).forEach(columns.get(c));
            }
            expected = block.index() + block.length();
            rows += block.length();
        }
        double[][] values =
                columns.stream().map(column -> column.build().toArray()).toArray(double[][]::new);
        return new Series(names(), unit(), times.build().toArray(), values, rate(), !blocks.hasNext());
    }

    @Override
    public void close() throws IOException {
        progress.finish();
        source.close();
    }
}
