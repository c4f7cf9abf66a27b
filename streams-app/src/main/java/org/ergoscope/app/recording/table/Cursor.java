package org.ergoscope.app.recording.table;

import java.io.IOException;
import java.util.Arrays;

/** One pass over one array of a file. */
public interface Cursor {
    /** Fills {@code into} from its start and says how far: less than all of it only at the end. */
    int read(double[] into) throws IOException;

    /** An array of a file, which can be read any number of times. */
    record Array(long length, Opener opener) {
        /** Its first values, for a {@link Candidate}. */
        public double[] head() throws IOException {
            double[] head = new double[Candidate.HEAD];
            return Arrays.copyOf(head, opener.open().read(head));
        }
    }

    /** Starts a pass. */
    interface Opener {
        Cursor open() throws IOException;
    }
}
