/** The speed of the monitor alone on one core, beside Thresholded Random Cut Forest. */
@NullMarked
package org.ergoscope.benchmarks.monitor;

import org.jspecify.annotations.NullMarked;
