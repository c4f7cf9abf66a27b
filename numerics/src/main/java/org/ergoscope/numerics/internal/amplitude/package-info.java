/** Fits an oscillator's amplitude and phase dynamics to counts, by the adjoint of its Fokker-Planck equation. */
@NullMarked
package org.ergoscope.numerics.internal.amplitude;

import org.jspecify.annotations.NullMarked;
