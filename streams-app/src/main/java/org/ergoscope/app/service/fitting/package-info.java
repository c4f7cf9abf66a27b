/** The fit application: requests wait in a store, workers fit them in turn, and models go out. */
@NullMarked
package org.ergoscope.app.service.fitting;

import org.jspecify.annotations.NullMarked;
