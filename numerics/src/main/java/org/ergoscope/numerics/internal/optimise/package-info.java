/** Differentiable objectives and the optimisers that minimise them. Not API. */
@NullMarked
package org.ergoscope.numerics.internal.optimise;

import org.jspecify.annotations.NullMarked;
