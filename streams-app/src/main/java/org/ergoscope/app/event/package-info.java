/** What leaves the monitor and the fitter: events, status and fit requests as plain values, and their JSON. */
@NullMarked
package org.ergoscope.app.event;

import org.jspecify.annotations.NullMarked;
