/**
 * The readers of delimited text, LVM, JSON and spreadsheets. Rows are parsed from their bytes, and not by FastCSV: it
 * makes a string of every cell, which takes about 1.4 times as long.
 */
@NullMarked
package org.ergoscope.app.recording.text;

import org.jspecify.annotations.NullMarked;
