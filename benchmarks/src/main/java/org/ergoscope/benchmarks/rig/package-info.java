/** Real brokers and services as processes on the loopback address, with signals to feed them and readers of their topics. */
@NullMarked
package org.ergoscope.benchmarks.rig;

import org.jspecify.annotations.NullMarked;
