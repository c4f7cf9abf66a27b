package org.ergoscope.app;

import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.nio.file.Path;

/** The measured recordings, which are not in the repository: {@code -Drecordings=DIR} gives their folder. */
public final class Recordings {
    private Recordings() {}

    /** Skips the calling test when no folder is given. A relative folder counts from the repository's root. */
    public static Path path(String name) {
        String folder = System.getProperty("recordings", "");
        assumeFalse(folder.isBlank(), "needs -Drecordings=DIR");
        return Repository.path(folder).resolve(name);
    }
}
