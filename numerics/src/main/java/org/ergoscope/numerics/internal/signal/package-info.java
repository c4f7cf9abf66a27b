/** The power spectrum from which cycles and modes are found. */
@NullMarked
package org.ergoscope.numerics.internal.signal;

import org.jspecify.annotations.NullMarked;
