package org.ergoscope.app.model;

import java.nio.file.Path;
import org.ergoscope.app.Repository;

/** Stored files of format version 1. They are never written again: every later release must still read them. */
public final class Fixtures {
    /** The default fit of the demo thruster's current. */
    public static final Path THRUSTER = path("thruster.json");

    private Fixtures() {}

    static Path path(String name) {
        return Repository.path("streams-app/src/test/resources/models/v1").resolve(name);
    }
}
