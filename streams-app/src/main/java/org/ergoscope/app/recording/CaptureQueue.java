package org.ergoscope.app.recording;

import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The files of a recording, one after another. */
interface CaptureQueue {
    /** Null after the last. The same file twice in a row means that it has grown. */
    @Nullable
    Path next() throws IOException;
}
