/** The monitor application. A record goes from {@code MonitorProcessor} through {@code Channels} to its monitor. */
@NullMarked
package org.ergoscope.app.service.monitoring;

import org.jspecify.annotations.NullMarked;
