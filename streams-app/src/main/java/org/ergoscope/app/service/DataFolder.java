package org.ergoscope.app.service;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Comparator;
import java.util.Objects;
import java.util.UUID;
import java.util.stream.Stream;
import org.ergoscope.app.service.cluster.Failures;
import org.rocksdb.NativeLibraryLoader;

/** One part of the data folder (the broker's, the monitor's or the fitter's), locked against other processes. */
public final class DataFolder implements AutoCloseable {
    private final Path path;
    private final FileChannel lock;

    private DataFolder(Path path, FileChannel lock) {
        this.path = path;
        this.lock = lock;
    }

    static DataFolder lock(Path root, String part) throws IOException {
        Path path = root.resolve(part);
        FileChannel lock;
        try {
            Files.createDirectories(path);
            lock = FileChannel.open(root.resolve(part + ".lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        } catch (FileSystemException e) {
            String reason = e instanceof AccessDeniedException
                    ? "permission denied"
                    : Objects.requireNonNullElse(e.getReason(), "it is not a folder");
            throw new IOException(
                    "Cannot write to the data folder %s: %s. Choose another with --data-dir.".formatted(root, reason),
                    e);
        }
        if (!acquire(lock)) {
            lock.close();
            throw new IOException(
                    "Another Ergoscope is using the data folder %s. Stop it, or give this one its own --data-dir."
                            .formatted(root));
        }
        return new DataFolder(path, lock);
    }

    /** Deletes a folder with all that is in it. */
    public static void delete(Path folder) throws IOException {
        try (Stream<Path> all = Files.walk(folder)) {
            for (Path each : all.sorted(Comparator.reverseOrder()).toList()) {
                Files.deleteIfExists(each);
            }
        }
    }

    Path path() {
        return path;
    }

    /** Left to itself, RocksDB unpacks into the temporary folder, and every crash leaves a copy there. */
    void loadStoreLibrary() throws IOException {
        try {
            NativeLibraryLoader.getInstance().loadLibrary(path.toAbsolutePath().toString());
        } catch (UnsatisfiedLinkError e) {
            throw new IOException(
                    ("The state store's library cannot be loaded from the data folder %s. If its disk is mounted noexec,"
                                    + " choose another with --data-dir. The system says: %s.")
                            .formatted(path.getParent(), Failures.reason(e).replaceFirst(".*: ", "")),
                    e);
        }
    }

    /** A name that this instance keeps over restarts. */
    String instance() throws IOException {
        Path file = path.resolve("instance");
        String name = Files.exists(file) ? Files.readString(file).strip() : "";
        if (name.isEmpty()) {
            name = UUID.randomUUID().toString();
            Files.writeString(file, name);
        }
        return name;
    }

    @Override
    public void close() throws IOException {
        lock.close();
    }

    private static boolean acquire(FileChannel lock) throws IOException {
        try {
            return lock.tryLock() != null;
        } catch (OverlappingFileLockException e) {
            return false;
        }
    }
}
