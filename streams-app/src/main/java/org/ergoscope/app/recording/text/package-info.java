/** Readers of text: delimited files as instruments and spreadsheets save them, LabVIEW's LVM, and JSON. */
@NullMarked
package org.ergoscope.app.recording.text;

import org.jspecify.annotations.NullMarked;
