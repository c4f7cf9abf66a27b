/** The alert policy: a channel's states, and what is told when detection finds something. */
@NullMarked
package org.ergoscope.app.monitor.alerting;

import org.jspecify.annotations.NullMarked;
