/** The readers of delimited text, LVM, JSON and spreadsheets. */
@NullMarked
package org.ergoscope.app.recording.text;

import org.jspecify.annotations.NullMarked;
