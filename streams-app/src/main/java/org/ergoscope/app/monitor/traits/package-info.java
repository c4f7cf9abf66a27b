/** Describes a stretch of signal in an engineer's terms, for explanations and the sensor checks. */
@NullMarked
package org.ergoscope.app.monitor.traits;

import org.jspecify.annotations.NullMarked;
