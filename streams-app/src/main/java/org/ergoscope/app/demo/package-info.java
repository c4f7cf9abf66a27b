/** The simulated test stand that {@code demo} watches. */
@NullMarked
package org.ergoscope.app.demo;

import org.jspecify.annotations.NullMarked;
