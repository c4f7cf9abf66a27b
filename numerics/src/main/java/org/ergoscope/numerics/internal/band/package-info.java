/** Reads one oscillation's amplitude and phase from a signal, and chooses the band in which to do so. */
@NullMarked
package org.ergoscope.numerics.internal.band;

import org.jspecify.annotations.NullMarked;
