/**
 * Learns a baseline, and finds steps, drift, modes, transients and sensor faults against it. It returns {@link
 * org.ergoscope.app.monitor.detection.Finding}s and raises no alert. Start at {@link
 * org.ergoscope.app.monitor.detection.DriftDetector}.
 */
@NullMarked
package org.ergoscope.app.monitor.detection;

import org.jspecify.annotations.NullMarked;
