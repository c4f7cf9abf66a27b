/** Keeps the counts that a channel's next refit is fitted to. */
@NullMarked
package org.ergoscope.app.monitor.counts;

import org.jspecify.annotations.NullMarked;
