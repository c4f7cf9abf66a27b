/** What observed transitions say of a field: a start for the fit, its direction, time scale and noise. Not API. */
@NullMarked
package org.ergoscope.numerics.internal.transitions;

import org.jspecify.annotations.NullMarked;
