/** The command line: one class per command, which parses, delegates and prints. */
@NullMarked
package org.ergoscope.app.cli;

import org.jspecify.annotations.NullMarked;
