package org.ergoscope.app.recording.table;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.EOFException;
import java.io.FileInputStream;
import java.io.FileNotFoundException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.ergoscope.app.input.InputException;
import org.jspecify.annotations.Nullable;

/** The bytes of a file or of standard input, unzipped, and the way to tell the user about them. */
public final class Source implements Closeable {
    private static final int BUFFER = 1 << 16;

    private final Path path;
    private final ReadOptions options;
    private final Consumer<String> notes;
    private final Set<String> noted = new HashSet<>();
    private final Deque<Closeable> opened = new ArrayDeque<>();
    private @Nullable FileChannel position;

    private BufferedInputStream first = new BufferedInputStream(new ByteArrayInputStream(new byte[0]));
    private boolean firstTaken;
    private boolean zipped;

    private Source(Path path, ReadOptions options, Consumer<String> notes) {
        this.path = path;
        this.options = options;
        this.notes = notes;
    }

    /** The path {@code -} is standard input. */
    public static Source open(Path path, ReadOptions options, Consumer<String> notes) throws IOException {
        Source source = new Source(path, options, notes);
        try {
            source.first = source.start();
        } catch (IOException | InputException e) {
            source.close();
            throw e;
        }
        return source;
    }

    public String name() {
        return isStandardInput() ? "standard input" : path.toString();
    }

    public ReadOptions options() {
        return options;
    }

    public InputException error(String problem) {
        return new InputException(name() + ": " + problem);
    }

    public InputException error(long line, String problem) {
        return new InputException("%s, line %d: %s".formatted(name(), line, problem));
    }

    /** Tells the user, once, of something that was assumed or left out. */
    public void note(String text) {
        if (noted.add(text)) {
            notes.accept(name() + ": " + text);
        }
    }

    /** Whether the bytes lie in a file as they are: not zipped, piped or still coming. */
    public boolean isPlainFile() {
        return !zipped && !isPipe() && !options.follow();
    }

    /** The first bytes, which {@link #stream} and {@link #bytes} will give again. */
    public byte[] peek(int count) throws IOException {
        return peek(first, count);
    }

    /** All bytes from the start. A pipe gives them only once. */
    public InputStream stream() throws IOException {

        if (firstTaken && isPipe()) {
            throw error("These columns take more than one pass. Save the input as a file first.");
        }
        InputStream stream = firstTaken ? start() : first;
        firstTaken = true;
        return stream;
    }

    /** Random access. Zipped or piped input is first copied to a temporary file. */
    public Bytes bytes() throws IOException {
        return isPlainFile() ? new Bytes(this, keep(FileChannel.open(path))) : spool(stream());
    }

    /** Copies a stream to a temporary file that lasts until this source is closed. */
    public Bytes spool(InputStream stream) throws IOException {
        if (options.follow()) {
            throw error("Only delimited text and LVM files can be followed while they grow.");
        }
        FileChannel copy = keep(FileChannel.open(
                Files.createTempFile("ergoscope", null),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE));
        stream.transferTo(Channels.newOutputStream(copy));
        return new Bytes(this, copy);
    }

    /** The share of the file that the latest {@link #stream} has passed, or NaN when that is not known. */
    public double progress() {
        try {
            return position == null || isPipe() || options.follow()
                    ? Double.NaN
                    : (double) position.position() / position.size();
        } catch (IOException e) {
            return Double.NaN;
        }
    }

    @Override
    public void close() throws IOException {
        while (!opened.isEmpty()) {
            opened.pop().close();
        }
    }

    /** Waits for a writer. An interrupt is how following ends. */
    public static void await(long millis, String name) throws InterruptedIOException {
        try {
            Thread.sleep(millis);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("Stopped following " + name + ".");
        }
    }

    private boolean isStandardInput() {
        return path.toString().equals("-");
    }

    private boolean isPipe() {
        return isStandardInput() || !Files.isRegularFile(path);
    }

    private BufferedInputStream start() throws IOException {
        BufferedInputStream raw = new BufferedInputStream(isStandardInput() ? System.in : file(), BUFFER);
        byte[] magic = peek(raw, 2);
        zipped = magic.length == 2 && magic[0] == 0x1f && magic[1] == (byte) 0x8b;
        if (!zipped) {
            return raw;
        }
        if (options.follow()) {
            throw error("A gzip file cannot be followed while it grows.");
        }
        try {
            return new BufferedInputStream(keep(new Unzipped(raw)), BUFFER);
        } catch (ZipException | EOFException e) {
            throw damagedZip();
        }
    }

    private InputStream file() {
        try {
            FileInputStream file = keep(new FileInputStream(path.toFile()));
            position = file.getChannel();
            return options.follow() && !isPipe() ? new Growing(file, name()) : file;
        } catch (FileNotFoundException e) {
            throw error(Files.exists(path) ? "No permission to read the file." : "There is no such file.");
        }
    }

    private <T extends Closeable> T keep(T resource) {
        opened.push(resource);
        return resource;
    }

    private static byte[] peek(BufferedInputStream in, int count) throws IOException {
        in.mark(count);
        byte[] start = in.readNBytes(count);
        in.reset();
        return start;
    }

    private InputException damagedZip() {
        return error("The gzip data is damaged or cut short. Unpack what is left with gzip -dc, and read that.");
    }

    private final class Unzipped extends GZIPInputStream {
        Unzipped(InputStream zipped) throws IOException {
            // The JDK looks for a further gzip member only if bytes are available, which a slow pipe would deny.
            super(
                    new FilterInputStream(zipped) {
                        @Override
                        public int available() {
                            return 1;
                        }
                    },
                    BUFFER);
        }

        @Override
        public int read(byte[] into, int offset, int length) throws IOException {
            try {
                return super.read(into, offset, length);
            } catch (ZipException | EOFException e) {
                throw damagedZip();
            }
        }
    }
}
