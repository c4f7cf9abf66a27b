/** Observed trajectories and their delay embeddings: what a fit starts from. */
@NullMarked
package org.ergoscope.numerics.data;

import org.jspecify.annotations.NullMarked;
