/** A channel's live refits, and the models that they remember. */
@NullMarked
package org.ergoscope.app.model.refit;

import org.jspecify.annotations.NullMarked;
