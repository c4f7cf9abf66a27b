/** The monitor and fit topologies. A block goes from {@code MonitorProcessor} through {@code Channels} to its monitor, and what that decides leaves through {@code Outbox}. */
@NullMarked
package org.ergoscope.app.service.topology;

import org.jspecify.annotations.NullMarked;
