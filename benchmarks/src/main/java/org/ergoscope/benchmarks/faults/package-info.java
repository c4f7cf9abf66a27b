/** Faults on real processes, each compared with an undisturbed run of the same input. */
@NullMarked
package org.ergoscope.benchmarks.faults;

import org.jspecify.annotations.NullMarked;
