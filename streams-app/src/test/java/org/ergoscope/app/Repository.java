package org.ergoscope.app;

import java.nio.file.Path;

/** Finds the repository's files, for tests of docs, schemas and scripts. */
public final class Repository {
    private Repository() {}

    public static Path path(String name) {
        return Path.of(System.getProperty("repository", ".."))
                .resolve(name)
                .toAbsolutePath()
                .normalize();
    }
}
