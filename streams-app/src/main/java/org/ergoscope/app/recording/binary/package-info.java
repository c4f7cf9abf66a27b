/** The readers of binary files: WAV, NPY, NPZ, MAT and HDF5. */
@NullMarked
package org.ergoscope.app.recording.binary;

import org.jspecify.annotations.NullMarked;
