/** The service's throughput, latency, state traffic, growth with the number of channels, and its soak. */
@NullMarked
package org.ergoscope.benchmarks.speed;

import org.jspecify.annotations.NullMarked;
