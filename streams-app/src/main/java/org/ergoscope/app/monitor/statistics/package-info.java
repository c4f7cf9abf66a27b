/**
 * The ways in which two stretches of signal are compared. Each is a {@link
 * org.ergoscope.app.monitor.statistics.DriftStatistic}, and {@link org.ergoscope.app.monitor.statistics.StatisticSet}
 * lists them. They know nothing of windows, chance or alerts.
 */
@NullMarked
package org.ergoscope.app.monitor.statistics;

import org.jspecify.annotations.NullMarked;
