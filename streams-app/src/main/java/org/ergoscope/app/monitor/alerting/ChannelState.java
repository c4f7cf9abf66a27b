package org.ergoscope.app.monitor.alerting;

/** What a channel does with its samples. The {@link Supervisor} makes the moves between these. */
sealed interface ChannelState permits ChannelState.Idle, ChannelState.Off, ChannelState.Holding, Learning, Watch {
    /** The next block chooses the operating point. */
    record Idle() implements ChannelState {}

    /** The device is off, and only the level is followed. */
    record Off() implements ChannelState {}

    /** The sampling changed during an alert. Learning then would make the fault normal, so nothing is done. */
    record Holding(Watch watch) implements ChannelState {}
}
