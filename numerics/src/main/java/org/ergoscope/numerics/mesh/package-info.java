/** Partitions of state space that adapt to the data. */
@NullMarked
package org.ergoscope.numerics.mesh;

import org.jspecify.annotations.NullMarked;
