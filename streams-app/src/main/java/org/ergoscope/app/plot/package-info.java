/** Plots of fits and forecasts, as self-contained SVG. */
@NullMarked
package org.ergoscope.app.plot;

import org.jspecify.annotations.NullMarked;
