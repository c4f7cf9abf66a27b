/** The choices of a fit, which its sub-packages apply to recordings, live refits and model files. */
@NullMarked
package org.ergoscope.app.model;

import org.jspecify.annotations.NullMarked;
