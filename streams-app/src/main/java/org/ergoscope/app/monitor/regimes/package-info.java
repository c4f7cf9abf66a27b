/** What a channel has learnt: its operating points, and the known regimes of each. */
@NullMarked
package org.ergoscope.app.monitor.regimes;

import org.jspecify.annotations.NullMarked;
