/** Turns a recording into the states that a model is fitted to, or that a forecast starts from. */
@NullMarked
package org.ergoscope.app.model.states;

import org.jspecify.annotations.NullMarked;
