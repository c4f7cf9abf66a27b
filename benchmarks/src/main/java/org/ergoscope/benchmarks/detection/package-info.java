/** The detection benchmark: the monitor beside its peers, on simulated and measured signals. */
@NullMarked
package org.ergoscope.benchmarks.detection;

import org.jspecify.annotations.NullMarked;
