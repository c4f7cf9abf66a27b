/** Streams a recording of any format as blocks: picks its reader and columns, and finds its rate and gaps. */
@NullMarked
package org.ergoscope.app.recording;

import org.jspecify.annotations.NullMarked;
