package org.ergoscope.app.settings;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.SecureRandom;
import java.util.HexFormat;

/** A secret that the user has not set: made at the first start, and kept in a file that only its owner can read. */
public final class SecretFile {
    private static final int BYTES = 24;
    private static final SecureRandom RANDOM = new SecureRandom();

    private SecretFile() {}

    public static String readOrCreate(Path file) throws IOException {
        String secret = Files.exists(file) ? Files.readString(file).strip() : "";
        if (secret.isEmpty()) {
            byte[] bytes = new byte[BYTES];
            RANDOM.nextBytes(bytes);
            secret = HexFormat.of().formatHex(bytes);
            // A temporary file is its owner's alone from the moment that it exists.
            Path fresh = Files.createTempFile(file.toAbsolutePath().getParent(), "secret", ".new");
            Files.move(Files.writeString(fresh, secret + "\n"), file, StandardCopyOption.ATOMIC_MOVE);
        }
        return secret;
    }
}
