/** Clouds of points in flat arrays, and the distances within and between them. Not API. */
@NullMarked
package org.ergoscope.numerics.internal.points;

import org.jspecify.annotations.NullMarked;
