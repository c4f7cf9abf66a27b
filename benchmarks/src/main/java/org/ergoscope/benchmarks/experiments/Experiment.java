package org.ergoscope.benchmarks.experiments;

import java.io.IOException;
import java.util.List;

/** One experiment. It is run once for each seed, on several threads, and each row's median is reported. */
interface Experiment {
    /** Names it on the command line, in the table and in its figure's file. */
    String name();

    /** The same rows in the same order for every seed; those of an absent recording are left out. */
    List<Row> run(Trial trial) throws IOException;

    /** Whether its seeds must run one at a time, as when it measures the heap. */
    default boolean exclusive() {
        return false;
    }
}
