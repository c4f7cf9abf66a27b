package org.ergoscope.app.wire;

import java.util.List;
import org.ergoscope.app.input.Block;
import org.ergoscope.app.input.InputException;
import org.jspecify.annotations.Nullable;

/** Decodes the records of the samples topic, whatever their format. Thread-safe. */
public final class Records {
    private Records() {}

    /**
     * Gives all of a record's blocks or none. Their channel is the key, except that Telegraf's metrics under a key with
     * no slash go to one channel per field, on the stand that the key names. Metrics with no number give no block.
     *
     * @param timestampMillis the record's own, which serves when the value gives no time
     * @throws InputException with the reason, when the record cannot be used
     */
    public static List<ChannelBlock> decode(@Nullable String key, byte @Nullable [] value, long timestampMillis) {
        return decode(key, value, timestampMillis, new SampleArrays());
    }

    /** The same for a caller that is done with each record's blocks before it decodes the next. */
    public static List<ChannelBlock> decode(
            @Nullable String key, byte @Nullable [] value, long timestampMillis, SampleArrays arrays) {
        if (key == null || key.isEmpty()) {
            throw new InputException("The record has no key. Set the key to the channel's name, STAND/SIGNAL: "
                    + "kcat -k vf6/current, key=b'vf6/current' in Python, or routing_key or routing_tag in Telegraf.");
        }
        if (value == null || value.length == 0) {
            throw new InputException("The record's value is empty.");
        }
        if (value.length > Limits.RECORD_BYTES) {
            throw new InputException("The record has %d bytes, over the limit of %d: send shorter blocks."
                    .formatted(value.length, Limits.RECORD_BYTES));
        }
        long time = Math.max(0, Math.min(timestampMillis, Long.MAX_VALUE / 1_000_000)) * 1_000_000;
        if (BinaryBlocks.recognises(value)) {
            return keyed(key, BinaryBlocks.decode(value, time, arrays));
        }
        return JsonRecord.recognises(value)
                ? JsonRecord.decode(key, value, time)
                : LineProtocol.decode(key, value, time);
    }

    static List<ChannelBlock> keyed(String key, Block block) {
        ChannelName.parse(key);
        return List.of(new ChannelBlock(key, Limits.check(block)));
    }
}
