package org.ergoscope.app.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Locale;
import org.ergoscope.app.input.InputException;
import org.ergoscope.app.recording.CaptureFiles;
import org.jspecify.annotations.Nullable;

/** A file that a command will write. It is checked before the work, and an older one is replaced whole or not at all. */
record OutputFile(Path path) {
    /** Refuses a place that cannot be written, or that holds the command's own input. */
    static @Nullable OutputFile of(@Nullable Path path, List<Path> inputs) throws IOException {
        if (path == null) {
            return null;
        }
        Path folder = path.toAbsolutePath().getParent();
        boolean exists = Files.exists(path);
        if (folder == null || Files.isDirectory(path)) {
            throw refusal(path, "it is a folder");
        } else if (!Files.isDirectory(folder)) {
            throw refusal(path, "there is no folder " + folder);
        } else if (!Files.isWritable(exists ? path : folder)) {
            throw refusal(path, "permission is denied");
        }
        for (Path input : exists ? CaptureFiles.list(inputs, note -> {}) : List.<Path>of()) {
            if (Files.exists(input) && Files.isSameFile(path, input)) {
                throw refusal(path, "it is the input");
            }
        }
        return new OutputFile(path);
    }

    static @Nullable OutputFile of(@Nullable Path path, Path input) throws IOException {
        return of(path, List.of(input));
    }

    static @Nullable OutputFile svg(@Nullable Path path, Path input) throws IOException {
        return svg(path, List.of(input));
    }

    static @Nullable OutputFile svg(@Nullable Path path, List<Path> inputs) throws IOException {
        if (path != null && path.toString().toLowerCase(Locale.ROOT).matches(".*\\.(png|jpe?g|pdf|gif|eps)")) {
            throw refusal(path, "plots are SVG, so give a name that ends in .svg");
        }
        return of(path, inputs);
    }

    private static InputException refusal(Path path, String cause) {
        return new InputException("Cannot write " + path + ": " + cause + ".");
    }

    void write(String text) throws IOException {
        try {
            // A rename would put a plain file in the place of a link, a pipe or a device.
            if (Files.isSymbolicLink(path) || (Files.exists(path) && !Files.isRegularFile(path))) {
                Files.writeString(path, text);
            } else {
                replace(text);
            }
        } catch (IOException e) {
            throw new IOException("Cannot write " + path + ": " + e.getMessage(), e);
        }
    }

    private void replace(String text) throws IOException {
        Path draft = path.resolveSibling(".ergoscope-" + ProcessHandle.current().pid() + ".part");
        try {
            Files.writeString(draft, text);
            Files.move(draft, path, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }
}
