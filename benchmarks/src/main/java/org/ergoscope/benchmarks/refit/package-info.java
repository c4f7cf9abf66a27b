/** Times the default refit. */
@NullMarked
package org.ergoscope.benchmarks.refit;

import org.jspecify.annotations.NullMarked;
