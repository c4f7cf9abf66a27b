/** Sparse histograms of visits to a mesh's cells and of transitions between them, and their Hellinger distances. */
@NullMarked
package org.ergoscope.app.monitor.counting;

import org.jspecify.annotations.NullMarked;
