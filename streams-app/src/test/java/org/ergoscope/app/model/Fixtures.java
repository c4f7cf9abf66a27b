package org.ergoscope.app.model;

import java.nio.file.Path;
import org.ergoscope.app.Repository;

/** Stored files of each format version. They are never written again: every later release must still read them. */
public final class Fixtures {
    /** The default fit of the demo thruster's current. */
    public static final Path THRUSTER = path("thruster.json");

    /** Version 2: the default fit of a quiet thruster's current, and the fitter's state with such a model. */
    public static final Path OSCILLATOR = path("../v2/oscillator.json");

    public static final Path OSCILLATOR_STATE = path("../v2/refitter-state.json");

    private Fixtures() {}

    public static Path path(String name) {
        return Repository.path("streams-app/src/test/resources/models/v1").resolve(name);
    }
}
