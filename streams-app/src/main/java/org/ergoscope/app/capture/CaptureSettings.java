package org.ergoscope.app.capture;

import java.util.List;
import org.ergoscope.app.settings.Setting;
import org.ergoscope.app.settings.Settings;

/**
 * The flight recorder's memory budget.
 *
 * @param channelValues the most that one channel remembers, over all its observables; 0 when nothing is recorded
 * @param instanceValues the most that all channels of an instance remember together
 */
public record CaptureSettings(int channelValues, long instanceValues) {
    public static final Setting<Integer> SAMPLES = Setting.integer(
            "capture.samples",
            262_144,
            0,
            1 << 24,
            "How many of its latest samples a channel remembers for captures. 0 turns the flight recorder off.");
    public static final Setting<Integer> MEMORY_MEGABYTES = Setting.integer(
            "capture.memory-megabytes",
            128,
            1,
            1 << 20,
            "The memory that all channels share for that, at 8 bytes a sample.");
    public static final List<Setting<?>> ALL = List.of(SAMPLES, MEMORY_MEGABYTES);

    /** Fewer samples than this show nothing, whatever the budget says. */
    private static final int LEAST_SAMPLES = 64;

    /** The heap gives a large array whole regions, so a power of two plus its header would take up to twice its size. */
    private static final int HEADER_VALUES = 4;

    public static CaptureSettings of(Settings settings) {
        return new CaptureSettings(settings.get(SAMPLES), ((long) settings.get(MEMORY_MEGABYTES) << 20) / Double.BYTES);
    }

    /** How many samples a channel may remember. A share fills a power of two, so that it seldom changes. */
    int capacity(int channels, int observables) {
        long share = Long.highestOneBit(instanceValues / Math.max(1, channels)) - HEADER_VALUES;
        return (int) Math.max(LEAST_SAMPLES, Math.min(channelValues, share) / observables);
    }
}
