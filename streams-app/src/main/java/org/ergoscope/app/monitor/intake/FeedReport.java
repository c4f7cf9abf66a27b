package org.ergoscope.app.monitor.intake;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * What only the service knows of a channel's feed. It reports about once a second.
 *
 * @param millis the wall clock
 * @param quiet for how long it is certain that no block has come
 * @param rejection the reason for the latest of the channel's records that was rejected since the last report
 * @param recordsLost whether Kafka deleted unread records of the channel's partition since the last report
 * @param fault any other cause for an {@code input} alert, as a sentence, for as long as it lasts
 * @param remark a sentence for the status about something that is odd but costs no sample
 */
public record FeedReport(
        long millis,
        Duration quiet,
        @Nullable String rejection,
        boolean recordsLost,
        @Nullable String fault,
        @Nullable String remark) {
    /** A report of nothing but a pause. */
    public static FeedReport idle(Duration quiet) {
        return new FeedReport(0, quiet, null, false, null, null);
    }
}
