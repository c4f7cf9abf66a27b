package org.ergoscope.app.wire;

import org.ergoscope.app.input.Block;

/** A block and the channel that it belongs to. */
public record ChannelBlock(String channel, Block block) {}
