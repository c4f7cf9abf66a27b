/** Between the fitter and the user: the fit's settings, live refits, and the model file. */
@NullMarked
package org.ergoscope.app.model;

import org.jspecify.annotations.NullMarked;
