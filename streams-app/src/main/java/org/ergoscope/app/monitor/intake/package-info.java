/**
 * Everything about a channel's feed that is not its dynamics: the order of its blocks, its sample rate, its pauses, and
 * the faults behind the {@code silence} and {@code input} alerts. {@code ChannelIntake} is the way in.
 */
@NullMarked
package org.ergoscope.app.monitor.intake;

import org.jspecify.annotations.NullMarked;
