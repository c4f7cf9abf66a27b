package org.ergoscope.app.monitor.tuning;

import java.util.List;
import org.ergoscope.app.settings.ChannelSettings;
import org.ergoscope.app.settings.Setting;
import org.ergoscope.app.settings.Settings;

/** The monitor's settings, parsed once and shared by all channels that have none of their own. */
public final class MonitorSettings {
    /** In samples. */
    public static final int LEAST_BASELINE = 512;

    public static final int MOST_CELLS = 64;
    public static final int MOST_DIMENSIONS = 12;

    public static final Setting<?> BASELINE = Lengths.BASELINE;
    public static final Setting<?> WARM_UP = Lengths.WARM_UP;
    public static final Setting<Boolean> REFIT =
            Setting.flag("refit.enabled", true, "Whether velocity models are fitted. Alerts do not depend on them.");
    private static final Setting<Double> SENSITIVITY = Setting.number(
            "monitor.sensitivity",
            1,
            0.25,
            4,
            "How small a step alerts. At 2, one half the size does, and false alerts become possible; at 0.5, it"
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

    private static final Setting<Double> OFF_BELOW = Setting.number(
            "monitor.off-below",
            0,
            0,
            1e12,
            "The device is off while the signal's RMS about zero is below this, in the signal's units. At 0, it is off below a tenth of the baseline's mean, if the signal stays on one side of zero.");
    private static final Setting<Double> DRIFT_FREQUENCY =
            percent("drift.frequency", 8, "the frequency may slowly move from the baseline's");
    private static final Setting<Double> DRIFT_LEVEL = percent(
            "drift.level",
            10,
            "the mean may. For a signal that swings about zero, five times its RMS stands in for the mean");
    private static final Setting<Double> DRIFT_AMPLITUDE = percent(
            "drift.amplitude", 70, "the RMS may move beyond the largest and the smallest that the baseline showed");
    private static final Setting<Double> DRIFT_SHAPE =
            percent("drift.shape", 25, "a harmonic may move, relative to the fundamental, or the time scale may");

    public static final List<Setting<?>> ALL = List.of(
            BASELINE,
            SENSITIVITY,
            DRIFT_FREQUENCY,
            DRIFT_LEVEL,
            DRIFT_AMPLITUDE,
            DRIFT_SHAPE,
            WARM_UP,
            OFF_BELOW,
            CYCLE,
            DELAY,
            DIMENSION,
            LAG,
            WINDOW,
            CELLS,
            SILENCE,
            REFIT,
            Lengths.INTERVAL,
            ChannelSettings.SETTING);

    public final Length baseline;
    public final double sensitivity;
    public final Tolerances tolerances;
    public final Length warmUp;
    public final double offBelow;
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
    private final Settings given;

    private MonitorSettings(Settings settings) {
        baseline = settings.get(Lengths.BASELINE);
        given = settings;
        sensitivity = settings.get(SENSITIVITY);
        tolerances = new Tolerances(
                settings.get(DRIFT_FREQUENCY) / 100,
                settings.get(DRIFT_LEVEL) / 100,
                settings.get(DRIFT_AMPLITUDE) / 100,
                settings.get(DRIFT_SHAPE) / 100);
        warmUp = settings.get(Lengths.WARM_UP);
        offBelow = settings.get(OFF_BELOW);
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

    /** These, with what the section "channels" sets for this one. */
    public MonitorSettings forChannel(String channel) {
        Settings own = ChannelSettings.apply(given, channel);
        return own.equals(given) ? this : new MonitorSettings(own);
    }

    private static Setting<Double> percent(String key, double fallback, String what) {
        return Setting.number(key, fallback, 0.1, 1000, "The per cent by which " + what + ".");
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
        static final Setting<Length> WARM_UP = new Setting<>(
                "monitor.warm-up",
                "auto",
                "The longest warm-up after an ignition, during which only steps and gross changes alert: signal time (10min). It ends sooner once the signal has been steady for 5 minutes. Auto: 30min.",
                text -> Length.parse(text, 1));
        static final Setting<Length> INTERVAL = new Setting<>(
                "refit.interval",
                "auto",
                "The signal between periodic refits: samples or signal time. Auto: 10s, and at least 2,000 cycles.",
                text -> Length.parse(text, 1));
    }
}
