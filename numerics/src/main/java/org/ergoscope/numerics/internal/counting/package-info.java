/** Counting visits and transitions on a mesh, as fast as samples arrive and with no allocation. Not API. */
@NullMarked
package org.ergoscope.numerics.internal.counting;

import org.jspecify.annotations.NullMarked;
