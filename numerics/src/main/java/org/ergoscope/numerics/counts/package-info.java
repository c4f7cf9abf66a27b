/** Occupation and transition counts of an oscillation's amplitude and phase: a summary of fixed size to fit on. */
@NullMarked
package org.ergoscope.numerics.counts;

import org.jspecify.annotations.NullMarked;
