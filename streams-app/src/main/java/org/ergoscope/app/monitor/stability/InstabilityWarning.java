package org.ergoscope.app.monitor.stability;

/**
 * That a mode has lost much of its damping. It does not change while it stands: the status has the present figures.
 *
 * @param sentence what was lost, and when the onset is due if there is a trend
 * @param onset the last sample at which the mode was seen to have most of its damping
 * @param onsetTime that sample's time, in seconds
 */
public record InstabilityWarning(String sentence, long onset, double onsetTime) {}
