/**
 * The per-channel state machine, which knows no Kafka. Start reading at {@link
 * org.ergoscope.app.monitor.ChannelMonitor}.
 */
@NullMarked
package org.ergoscope.app.monitor;

import org.jspecify.annotations.NullMarked;
