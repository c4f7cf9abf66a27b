package org.ergoscope.benchmarks.faults;

/**
 * Whether the service spoke up about something that could have left a channel unwatched.
 *
 * @param seen what it did, in a few words
 */
record Finding(String title, boolean right, String seen) {}
