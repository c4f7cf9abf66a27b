/** The finite-volume Fokker-Planck operator, its stationary density, and objectives that compare that with data. Not API. */
@NullMarked
package org.ergoscope.numerics.internal.density;

import org.jspecify.annotations.NullMarked;
