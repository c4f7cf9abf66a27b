/** Coarse power spectra, and the modes that appear in them or vanish from them. */
@NullMarked
package org.ergoscope.app.monitor.spectrum;

import org.jspecify.annotations.NullMarked;
