package org.ergoscope.app.monitor.tuning;

import java.util.List;
import org.ergoscope.app.settings.Setting;
import org.ergoscope.app.settings.Settings;

/** The monitor's settings, parsed once and shared by all channels. */
public final class MonitorSettings {
    /** In samples. */
    public static final int LEAST_BASELINE = 512;

    public static final int MOST_CELLS = 64;
    public static final int MOST_DIMENSIONS = 12;

    public static final Setting<?> BASELINE = Lengths.BASELINE;
    public static final Setting<Boolean> REFIT =
            Setting.flag("refit.enabled", true, "Whether velocity models are fitted. Alerts do not depend on them.");
    private static final Setting<Double> SENSITIVITY = Setting.number(
            "monitor.sensitivity",
            1,
            0.25,
            4,
            "How small a change alerts. At 2, one half the size does, and false alerts become possible; at 0.5, it"
                    + " takes one twice the size.");
    private static final Setting<Integer> CYCLE = Setting.orAuto(
            "monitor.cycle",
            4,
            10_000_000,
            "The signal's time scale in samples, from which delay, lag and window follow. Auto: the dominant cycle.");
    private static final Setting<Integer> DELAY =
            Setting.orAuto("monitor.delay", 1, 1_000_000, "The embedding's delay in samples. Auto: a quarter cycle.");
    private static final Setting<Integer> DIMENSION = Setting.integer(
            "monitor.dimension", 3, 1, MOST_DIMENSIONS, "The number of delay coordinates. Three is the fastest.");
    private static final Setting<Integer> LAG = Setting.orAuto(
            "monitor.lag",
            1,
            10_000_000,
            "The longer lag of the transitions in samples; the shorter is a quarter of it, or a sixteenth without a cycle. Auto: one cycle.");
    private static final Setting<Integer> WINDOW = Setting.orAuto(
            "monitor.window",
            128,
            1_000_000_000,
            "The shortest window in samples; the others are 4 and 16 times as long. It is at most a quarter of the"
                    + " baseline. Auto: 32 cycles, and at least 512 samples.");
    private static final Setting<Integer> CELLS =
            Setting.integer("monitor.cells", 32, 4, MOST_CELLS, "The mesh's cells, besides the outside one.");
    private static final Setting<Integer> SILENCE = Setting.orAuto(
            "monitor.silence",
            1,
            100_000_000,
            "Seconds without a block that raise a silence alert. Auto: five times the channel's longest recent pause,"
                    + " and at least 15.");

    public static final List<Setting<?>> ALL = List.of(
            BASELINE, SENSITIVITY, CYCLE, DELAY, DIMENSION, LAG, WINDOW, CELLS, SILENCE, REFIT, Lengths.INTERVAL);

    public final Length baseline;
    public final double sensitivity;
    public final int cycle;
    public final int delay;
    public final int dimension;
    public final int lag;
    public final int window;
    public final int cells;
    public final int silence;
    public final boolean refit;
    public final Length refitInterval;
    private final List<Integer> embedding;

    private MonitorSettings(Settings settings) {
        baseline = settings.get(Lengths.BASELINE);
        sensitivity = settings.get(SENSITIVITY);
        cycle = settings.get(CYCLE);
        delay = settings.get(DELAY);
        dimension = settings.get(DIMENSION);
        lag = settings.get(LAG);
        window = settings.get(WINDOW);
        cells = settings.get(CELLS);
        silence = settings.get(SILENCE);
        refit = settings.get(REFIT);
        refitInterval = settings.get(Lengths.INTERVAL);
        embedding = List.of(cycle, delay, dimension, lag, window, cells);
    }

    public static MonitorSettings of(Settings settings) {
        return new MonitorSettings(settings);
    }

    /** The settings that give counts their meaning. Regimes learnt under others are kept, but not used. */
    public List<Integer> embedding() {
        return embedding;
    }

    private static final class Lengths {
        static final Setting<Length> BASELINE = new Setting<>(
                "monitor.baseline",
                "auto",
                "How much signal is learnt as normal: samples (15000) or signal time (1.5s). Auto: 400 cycles, and at"
                        + " least 6,400 samples.",
                text -> Length.parse(text, LEAST_BASELINE));
        static final Setting<Length> INTERVAL = new Setting<>(
                "refit.interval",
                "auto",
                "The signal between periodic refits: samples or signal time. Auto: 10s, and at least 2,000 cycles.",
                text -> Length.parse(text, 1));
    }
}
