package org.ergoscope.app.recording.table;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.FileInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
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
    private final Bytes.PageCache pages;
    private final String name;

    /** The bytes of a source that is a part of another. */
    private @Nullable Bytes content;

    private @Nullable FileChannel position;
    private @Nullable Scratch scratch;
    private @Nullable Path copy;

    private BufferedInputStream first = new BufferedInputStream(new ByteArrayInputStream(new byte[0]));
    private boolean firstTaken;
    private boolean zipped;

    private Source(Path path, ReadOptions options, Consumer<String> notes, String name, Bytes.PageCache pages) {
        this.name = name;
        this.pages = pages;
        this.path = path;
        this.options = options;
        this.notes = notes;
    }

    /** The path {@code -} is standard input. */
    public static Source open(Path path, ReadOptions options, Consumer<String> notes) throws IOException {
        String name = path.toString().equals("-") ? "standard input" : path.toString();
        Source source = new Source(path, options, notes, name, new Bytes.PageCache());
        try {
            source.first = source.start();
        } catch (IOException | InputException e) {
            source.close();
            throw e;
        }
        return source;
    }

    /** Text with tabs that a reader has made of a part of this file, such as a sheet. It is closed with this source. */
    public Source part(String label, Bytes text) throws IOException {
        Source part = keep(new Source(path, options.tabbed(), notes, name + ", " + label, pages));
        part.content = text;
        part.first = part.start();
        return part;
    }

    public String name() {
        return name;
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

    /** Whether {@link #stream} can be asked for again, and comes to an end. */
    public boolean isRepeatable() {
        return !isPipe() && !options.follow();
    }

    /** How many bytes {@link #stream} gives, or -1 where that is not known beforehand. */
    public long size() {
        return content != null
                ? content.size()
                : zipped || !isRepeatable() ? -1 : path.toFile().length();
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

    /** The bytes as a complete file. Zipped or piped input is first copied to a temporary one. */
    public Path file() throws IOException {
        if (options.follow()) {
            throw cannotFollow("This format");
        }
        if (size() < 0 && copy == null) {
            Path made = Files.createTempFile("ergoscope", null);
            made.toFile().deleteOnExit();
            keep(() -> made.toFile().delete());
            InputStream in = stream();
            try (OutputStream out = Files.newOutputStream(made)) {
                for (byte[] part = in.readNBytes(BUFFER); part.length > 0; part = in.readNBytes(BUFFER << 4)) {
                    Scratch.requireRoom(this, part.length);
                    out.write(part);
                }
            }
            copy = made;
        }
        return copy == null ? path : copy;
    }

    /** Random access to {@link #file}. */
    public Bytes bytes() throws IOException {
        FileChannel channel = keep(FileChannel.open(file()));
        return new Bytes(this, channel::read, channel.size());
    }

    /** The file that is followed, for a reader that watches its size itself. */
    public FileChannel growingFile() throws IOException {
        if (isPipe()) {
            throw cannotFollow("Piped data in this format");
        }
        return keep(FileChannel.open(path));
    }

    public InputException cannotFollow(String what) {
        return error(what + " cannot be read while it grows. Tables of text, LVM, TDMS and folders can be followed.");
    }

    public IOException gotShorter() {
        return new IOException(name + " got shorter while it was followed. Start again to read its new rows.");
    }

    public Scratch scratch() throws IOException {
        if (scratch == null) {
            scratch = keep(new Scratch(this));
        }
        return scratch;
    }

    Bytes.PageCache pages() {
        return pages;
    }

    /** Runs a library on the file. Whatever it throws means that the file is damaged, or beyond the library. */
    public <T> T decode(String format, Callable<T> library) throws IOException {
        try {
            return library.call();
        } catch (InputException | InterruptedIOException | ClosedByInterruptException e) {
            throw e;
        } catch (OutOfMemoryError e) {
            throw error(
                    "The %s file is damaged, or needs more memory than Java has. Set JAVA_OPTS=-Xmx4g to give it more."
                            .formatted(format));
        } catch (Exception | StackOverflowError e) {
            throw new InputException(
                    "%s: The %s file is cut short, damaged, or uses a feature that is not read. Save it again, or as CSV."
                            .formatted(name, format),
                    e);
        }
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
        return content == null && (isStandardInput() || !Files.isRegularFile(path));
    }

    private BufferedInputStream start() throws IOException {
        InputStream in = content != null ? content.stream() : isStandardInput() ? System.in : openFile();
        BufferedInputStream raw = new BufferedInputStream(in, BUFFER);
        byte[] magic = peek(raw, 2);
        zipped = magic.length == 2 && magic[0] == 0x1f && magic[1] == (byte) 0x8b;
        if (!zipped) {
            return raw;
        }
        if (options.follow()) {
            throw cannotFollow("A gzip file");
        }
        return new BufferedInputStream(keep(Unzipped.of(this, raw)), BUFFER);
    }

    private InputStream openFile() {
        try {
            FileInputStream file = keep(new FileInputStream(path.toFile()));
            position = file.getChannel();
            return options.follow() && !isPipe() ? new Growing(file, this) : file;
        } catch (FileNotFoundException e) {
            throw error(Files.exists(path) ? "No permission to read the file." : "There is no such file.");
        }
    }

    /** Closes a resource with this source. */
    public <T extends Closeable> T keep(T resource) {
        opened.push(resource);
        return resource;
    }

    private static byte[] peek(BufferedInputStream in, int count) throws IOException {
        in.mark(count);
        byte[] start = in.readNBytes(count);
        in.reset();
        return start;
    }
}
