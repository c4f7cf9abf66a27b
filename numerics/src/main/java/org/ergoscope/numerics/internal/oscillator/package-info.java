/** A noise-driven oscillator in amplitude and phase, and the signal that is seen of it. */
@NullMarked
package org.ergoscope.numerics.internal.oscillator;

import org.jspecify.annotations.NullMarked;
