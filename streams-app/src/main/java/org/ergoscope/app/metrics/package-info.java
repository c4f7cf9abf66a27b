/** What Prometheus scrapes: the figures of each channel that this instance works on, and the service's own. */
@NullMarked
package org.ergoscope.app.metrics;

import org.jspecify.annotations.NullMarked;
