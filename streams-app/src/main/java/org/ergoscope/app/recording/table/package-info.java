/** What all readers share: a file's bytes, its columns and rows, and the rules for time columns and units. */
@NullMarked
package org.ergoscope.app.recording.table;

import org.jspecify.annotations.NullMarked;
