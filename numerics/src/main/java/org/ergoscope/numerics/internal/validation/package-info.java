/** Judges a model of any family by its runs, on data that it was neither fitted nor rescaled on. */
@NullMarked
package org.ergoscope.numerics.internal.validation;

import org.jspecify.annotations.NullMarked;
