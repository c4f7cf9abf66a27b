/**
 * Streams a recording of any format as blocks: picks its reader and columns, finds its rate and gaps, and joins
 * successive captures. A new binary format needs a line in {@code Formats}, and a reader that adds its arrays and
 * attributes to an {@code ArrayTree}, which finds the clocks.
 */
@NullMarked
package org.ergoscope.app.recording;

import org.jspecify.annotations.NullMarked;
