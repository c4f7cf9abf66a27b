/**
 * The values of the samples topic: JSON blocks, binary blocks, and Telegraf's JSON and line protocol. {@link
 * org.ergoscope.app.wire.Records} tells them apart. Nothing here knows Kafka or keeps state.
 */
@NullMarked
package org.ergoscope.app.wire;

import org.jspecify.annotations.NullMarked;
