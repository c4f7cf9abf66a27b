package org.ergoscope.app.monitor.intake;

/**
 * Where a block stands among those before it.
 *
 * @param repeats how many of its first samples are dropped as seen before or late; its length if all are
 * @param gap whether the rest does not follow on from the last sample that was judged
 * @param gapSeconds the length of that gap; 0 without one, or where it is not known
 * @param rate in Hz: the block's own, or else the one learnt from single samples, which is 0 at first
 * @param judged false when the rest may be a second producer's: it is counted, but neither learnt from nor scored
 */
public record Placement(int repeats, boolean gap, double gapSeconds, double rate, boolean judged) {}
