/** Example systems whose true dynamics are known, as seeded simulators: for demos, tests and experiments. */
@NullMarked
package org.ergoscope.numerics.systems;

import org.jspecify.annotations.NullMarked;
