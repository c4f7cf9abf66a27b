/** The paper's experiments, rerun with Ergoscope. {@code Main} writes their table and figures. */
@NullMarked
package org.ergoscope.benchmarks.experiments;

import org.jspecify.annotations.NullMarked;
