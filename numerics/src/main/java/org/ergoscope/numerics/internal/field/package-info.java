/** Parameterised velocity fields, in working coordinates. Not API. */
@NullMarked
package org.ergoscope.numerics.internal.field;

import org.jspecify.annotations.NullMarked;
