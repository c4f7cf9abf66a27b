package org.ergoscope.app.recording.table;

import java.io.IOException;

/** One pass over some columns of a {@link Table}. */
public interface Rows {
    Timing timing();

    /** Fills the empty chunk, or stops sooner when it has rows and would have to wait. It stays empty at the end. */
    void read(RowChunk chunk) throws IOException;

    /** The share of the pass that is done, or NaN when its length is not known. */
    double progress();
}
