package org.ergoscope.app.service.monitoring;

import java.time.Duration;

/** How far the monitor has got with each partition. It tells a silent producer from a service that is behind. */
public interface InputProgress {
    /** For how long it is certain that nothing unprocessed has come to a partition since a time of the wall clock. */
    Duration quietSince(int partition, long millis);

    /** For how long the partition's oldest unprocessed record has waited. */
    Duration behind(int partition);
}
