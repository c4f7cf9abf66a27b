/**
 * The only package of the monitor that knows bytes: its saved state and its exported baselines, in every version of
 * their formats.
 */
@NullMarked
package org.ergoscope.app.monitor.saved;

import org.jspecify.annotations.NullMarked;
