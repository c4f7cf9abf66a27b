/** Distances between the measures that trajectories sample. */
@NullMarked
package org.ergoscope.numerics.measure;

import org.jspecify.annotations.NullMarked;
