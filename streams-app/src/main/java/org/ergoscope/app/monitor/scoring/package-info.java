/** Learns a baseline's counts and thresholds, and scores rolling windows against them. It decides no alert. */
@NullMarked
package org.ergoscope.app.monitor.scoring;

import org.jspecify.annotations.NullMarked;
