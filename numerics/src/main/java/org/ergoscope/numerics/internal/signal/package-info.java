/** Descriptions of a scalar signal that gaps, spikes and extreme units do not upset. Not API. */
@NullMarked
package org.ergoscope.numerics.internal.signal;

import org.jspecify.annotations.NullMarked;
