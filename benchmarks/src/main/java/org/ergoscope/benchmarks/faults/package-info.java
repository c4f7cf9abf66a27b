/** Faults on real processes. A crash must leave the alerts of an undisturbed run, and any other fault must be told. */
@NullMarked
package org.ergoscope.benchmarks.faults;

import org.jspecify.annotations.NullMarked;
