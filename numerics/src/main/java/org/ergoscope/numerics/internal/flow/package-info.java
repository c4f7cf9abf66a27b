/** Objectives that compare a field's flow map with the observed transitions, and so need no grid. Not API. */
@NullMarked
package org.ergoscope.numerics.internal.flow;

import org.jspecify.annotations.NullMarked;
