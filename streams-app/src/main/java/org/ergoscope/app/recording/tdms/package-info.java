/** Reads NI's TDMS files, whole or while they are written. */
@NullMarked
package org.ergoscope.app.recording.tdms;

import org.jspecify.annotations.NullMarked;
