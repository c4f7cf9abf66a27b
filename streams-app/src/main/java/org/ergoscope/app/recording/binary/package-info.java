/** Readers of binary files: TDMS, WAV and NPY. */
@NullMarked
package org.ergoscope.app.recording.binary;

import org.jspecify.annotations.NullMarked;
