/** A signal's distribution, mean and RMS, in a form that gaps and rare spikes do not upset. */
@NullMarked
package org.ergoscope.numerics.signal;

import org.jspecify.annotations.NullMarked;
