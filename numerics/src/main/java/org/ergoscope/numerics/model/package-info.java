/** Fitted velocity models as immutable plain values, and what can be computed from one: runs, forecasts, distances. */
@NullMarked
package org.ergoscope.numerics.model;

import org.jspecify.annotations.NullMarked;
