/** The monitor and its refits on a recording, with no broker. */
@NullMarked
package org.ergoscope.app.analysis;

import org.jspecify.annotations.NullMarked;
