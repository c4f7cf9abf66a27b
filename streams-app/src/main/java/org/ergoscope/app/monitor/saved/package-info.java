/** How a monitor's state is written as named parts, and read back with every length checked. */
@NullMarked
package org.ergoscope.app.monitor.saved;

import org.jspecify.annotations.NullMarked;
