/**
 * A signal's modes of oscillation, each with its frequency and growth rate. {@link org.ergoscope.numerics.modes.Modes}
 * gives them for a recording, and {@link org.ergoscope.numerics.modes.ModeFollower} goes on measuring one as samples
 * arrive. The method is in docs/method/stability-method.md.
 */
@NullMarked
package org.ergoscope.numerics.modes;

import org.jspecify.annotations.NullMarked;
