/** How fast long recordings are read, and how fast records are decoded. */
@NullMarked
package org.ergoscope.benchmarks.reading;

import org.jspecify.annotations.NullMarked;
