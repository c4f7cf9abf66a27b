package org.ergoscope.app.recording;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.ergoscope.app.recording.table.Source;
import org.jspecify.annotations.Nullable;

/**
 * The captures of a folder that is still being filled. It is polled, since network shares do not report changes. The
 * queue has no end: it waits until the thread is interrupted.
 */
final class FillingFolder implements CaptureQueue {
    /** A file counts as written once it has kept its size for this long: a writer's buffers are flushed sooner. */
    private static final long QUIET_MILLIS = 1000;

    private final Path folder;
    private final Consumer<String> notes;
    private final Set<Path> seen = new HashSet<>();
    private final Deque<Path> waiting = new ArrayDeque<>();
    private @Nullable Path last;
    private long lastSize;

    FillingFolder(Path folder, Consumer<String> notes) {
        this.folder = folder;
        this.notes = notes;
    }

    @Override
    public Path next() throws IOException {
        while (true) {
            if (waiting.isEmpty()) {
                look();
            }
            Path file = last != null && last.toFile().length() > lastSize ? last : waiting.poll();
            if (file != null) {
                lastSize = settledSize(file);
                last = file;
                return file;
            }
            Source.await(QUIET_MILLIS / 4, folder.toString());
        }
    }

    /** The first files settle which kind of file the captures are. */
    private void look() throws IOException {
        List<Path> files = last == null ? CaptureFiles.in(folder, notes) : CaptureFiles.candidates(folder);
        for (Path file : files) {
            boolean sameKind = last == null || CaptureFiles.extension(file).equals(CaptureFiles.extension(last));
            if (sameKind && file.toFile().length() > 0 && seen.add(file)) {
                waiting.add(file);
            }
        }
    }

    /** A file with a successor is not waited for unless it changed a moment ago, so that a backlog goes quickly. */
    private long settledSize(Path file) throws IOException {
        long size = file.toFile().length();
        if (!waiting.isEmpty()
                && Math.abs(System.currentTimeMillis() - file.toFile().lastModified()) > QUIET_MILLIS) {
            return size;
        }
        for (long before = -1; size != before; size = file.toFile().length()) {
            before = size;
            Source.await(QUIET_MILLIS, folder.toString());
        }
        return size;
    }
}
