/** The monitor's settings, each with its default and its description. */
@NullMarked
package org.ergoscope.app.monitor.tuning;

import org.jspecify.annotations.NullMarked;
