/**
 * Follows the modes of a live signal, and says when one is losing its damping. {@link
 * org.ergoscope.app.monitor.stability.StabilityTracker} is the way in. A <em>survey</em> searches a stretch of samples
 * for modes now and then, and each mode that it finds is measured from then on.
 */
@NullMarked
package org.ergoscope.app.monitor.stability;

import org.jspecify.annotations.NullMarked;
