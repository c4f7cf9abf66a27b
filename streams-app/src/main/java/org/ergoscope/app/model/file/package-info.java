/** The model file: a model with its verdict, as versioned JSON. */
@NullMarked
package org.ergoscope.app.model.file;

import org.jspecify.annotations.NullMarked;
