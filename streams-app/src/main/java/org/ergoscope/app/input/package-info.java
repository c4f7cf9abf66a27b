/** What enters Ergoscope: blocks of samples, operators' commands, and the error that refuses bad input. */
@NullMarked
package org.ergoscope.app.input;

import org.jspecify.annotations.NullMarked;
