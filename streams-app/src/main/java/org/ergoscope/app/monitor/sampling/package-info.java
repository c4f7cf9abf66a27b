/** Averages samples down to slots, collects segments in bounded memory, and chooses their embedding. */
@NullMarked
package org.ergoscope.app.monitor.sampling;

import org.jspecify.annotations.NullMarked;
