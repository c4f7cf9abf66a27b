/** Measures the default fit: its verdicts, its growth rates, what the density step adds, and its speed. */
@NullMarked
package org.ergoscope.benchmarks.refit;

import org.jspecify.annotations.NullMarked;
