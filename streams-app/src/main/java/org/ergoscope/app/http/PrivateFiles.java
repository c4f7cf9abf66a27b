package org.ergoscope.app.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.AclEntry;
import java.nio.file.attribute.AclEntryPermission;
import java.nio.file.attribute.AclEntryType;
import java.nio.file.attribute.AclFileAttributeView;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import org.ergoscope.app.settings.TextFile;

/** Files in the data folder that only their owner may read. */
public final class PrivateFiles {
    private static final int SECRET_BYTES = 24;

    private PrivateFiles() {}

    /** The secret that a file holds. If there is no such file, it is made with a random one. */
    public static String secret(Path file) throws IOException {
        if (!Files.exists(file)) {
            byte[] random = new byte[SECRET_BYTES];
            new SecureRandom().nextBytes(random);
            createOnce(file, (HexFormat.of().formatHex(random) + "\n").getBytes(UTF_8));
        }
        return TextFile.read(file).strip();
    }

    /** Writes a file whole or not at all. If another process was quicker, its file stays. */
    static void createOnce(Path file, byte[] content) throws IOException {
        Path folder = file.toAbsolutePath().resolveSibling("");
        try {
            Files.createDirectories(folder);
            Path draft = Files.createTempFile(folder, ".new-", "");
            try {
                restrict(draft);
                Files.write(draft, content, StandardOpenOption.SYNC);
                Files.move(draft, file);
            } finally {
                Files.deleteIfExists(draft);
            }
        } catch (FileSystemException e) {
            if (!Files.isRegularFile(file)) {
                String reason = e instanceof AccessDeniedException
                        ? "permission denied"
                        : Objects.requireNonNullElse(e.getReason(), "it is not a folder");
                throw new IOException(
                        "Cannot write to the data folder %s: %s. Choose another with --data-dir."
                                .formatted(folder, reason),
                        e);
            }
        }
    }

    /** A temporary file is its owner's alone on POSIX systems. On Windows it inherits its folder's access list. */
    private static void restrict(Path file) throws IOException {
        AclFileAttributeView list = Files.getFileAttributeView(file, AclFileAttributeView.class);
        if (list != null) {
            list.setAcl(List.of(AclEntry.newBuilder()
                    .setType(AclEntryType.ALLOW)
                    .setPrincipal(list.getOwner())
                    .setPermissions(AclEntryPermission.values())
                    .build()));
        }
    }
}
