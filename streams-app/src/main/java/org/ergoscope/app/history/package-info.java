/**
 * Each channel's past, in files of bounded size in the data folder: its figures at four resolutions, from a second to
 * a month, and its events.
 */
@NullMarked
package org.ergoscope.app.history;

import org.jspecify.annotations.NullMarked;
