/** Occupation histograms and Ulam transition counts on a regime's mesh, and their Hellinger distances. */
@NullMarked
package org.ergoscope.app.monitor.counting;

import org.jspecify.annotations.NullMarked;
