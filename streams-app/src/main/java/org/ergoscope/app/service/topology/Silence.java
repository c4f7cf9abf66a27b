package org.ergoscope.app.service.topology;

import java.time.Duration;

/** Tells a silent producer from a service that is behind or cut off from its broker. */
@FunctionalInterface
public interface Silence {
    /** For how long it is certain that nothing unprocessed has come to a partition since a time of the wall clock. */
    Duration since(int partition, long millis);
}
