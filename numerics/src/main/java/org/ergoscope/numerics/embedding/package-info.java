/** The time scale of a signal, from which its delay embedding follows. */
@NullMarked
package org.ergoscope.numerics.embedding;

import org.jspecify.annotations.NullMarked;
