package org.ergoscope.benchmarks.faults;

import org.jspecify.annotations.Nullable;

/** What a producer can do wrong. {@link Feeder} does it. */
enum FeedFault {
    RELATIVE_CLOCK("A producer restarts at index 0 and time 0", null),
    CLOCK_BACK("It restarts with its clock an hour earlier", null),
    FUTURE_BLOCK("It restarts after one block stamped in the future", null),
    CLOCK_AHEAD("It stamps its records three hours ahead", null),
    RESENT("It sends its last 100 blocks again", null),
    STUCK("It sends one block over and over", "dropped as repeats"),
    GARBLED("All its records are unusable", "being rejected"),
    SECOND_PRODUCER("A second producer, in another regime, joins the channel", "Two producers"),
    SECOND_PARTITION("The channel also arrives, in another regime, on a second partition", "also arrive on partition"),
    STOPPED("It stops", "No samples are arriving"),
    NONE("Nothing is wrong", null);

    final String title;

    /** What the status must say; null where the samples must go on being judged, with no alert. */
    final @Nullable String cause;

    FeedFault(String title, @Nullable String cause) {
        this.title = title;
        this.cause = cause;
    }
}
