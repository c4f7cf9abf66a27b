package org.ergoscope.app.monitor.tuning;

/**
 * How far a signal may slowly move from its baseline, as fractions.
 *
 * @param amplitude beyond the largest and the smallest RMS that the baseline showed
 * @param shape of a harmonic relative to the fundamental, and of the time scale
 */
public record Tolerances(double frequency, double level, double amplitude, double shape) {}
