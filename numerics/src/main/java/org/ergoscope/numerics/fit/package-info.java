/** The entry point for identification: {@link org.ergoscope.numerics.fit.Fitter} and its options. */
@NullMarked
package org.ergoscope.numerics.fit;

import org.jspecify.annotations.NullMarked;
