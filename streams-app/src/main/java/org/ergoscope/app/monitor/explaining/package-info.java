/** Puts what detection found into sentences and figures that an engineer can check. It decides nothing. */
@NullMarked
package org.ergoscope.app.monitor.explaining;

import org.jspecify.annotations.NullMarked;
