package org.ergoscope.app.monitor.tuning;

/**
 * Every tuned constant of the detector and its alert policy. A <i>pane</i> is 8 cycles, and at least 128 slots. A
 * <i>window</i> is 4 panes at level 0, and four times as long at each level up. The rows of {@code benchmarks/run
 * detection} that would show a wrong value are named in brackets.
 */
public final class DetectorTuning {
    private DetectorTuning() {}

    // Windows

    /** Levels of window. The longest is some 7 hours of a 20 kHz oscillation. */
    public static final int LEVELS = 13;

    /** Levels at which counts are compared. In longer windows they show little but wander. */
    public static final int COUNTED_LEVELS = 2;

    /** Panes of the next level up between a window's end and its recent past, which keeps a step out of both. */
    public static final int AGED_PANES = 2;

    /** Share of its usual observations below which gaps leave a statistic unjudged. */
    public static final double LEAST_FILL = 0.3;

    /** Ratio of RMS beyond which only size is judged, since a waveform's form follows its size. [wander] */
    public static final double COMPARABLE_RMS = 1.4;

    // Steps

    /** Scores of 1 in a row that make a step, by level. With five, the first and last window share no sample. */
    public static int persistence(int level) {
        return Math.max(3, 5 - level);
    }

    /** Score from which a statistic is compared at every pane. Below it, less is done. */
    public static final double WARY = 0.5;

    /** Standard deviations that chance must exceed at levels 0 and 1, where persistence adds to it. [unchanged] */
    public static final double MARGIN = 4.6;

    /** The same for a rise of the amplitude, whose tail is lighter than a normal's. [peers: a from 0.10 to 0.12] */
    public static final double RISE_MARGIN = 3.7;

    /** The same for a fall: noise now and then nearly stops a weakly stable oscillation. [wander] */
    public static final double FALL_MARGIN = 6.5;

    /** The same for the asymmetry, whose cubes a few knocks dominate. [bearings] */
    public static final double ASYMMETRY_MARGIN = 6.5;

    /** The same for distances between counts, which are skewed. [unchanged] */
    public static final double COUNTS_MARGIN = 5.6;

    /** Logarithm of a ratio of RMS, about 5, that is a step whatever the calibration says. [a = 0.135] */
    public static final double CERTAIN_AMPLITUDE = 1.6;

    /** Span of the correlation between panes, from just below 0, over which a fall comes to have its whole margin. */
    public static final double DIPPING_CORRELATION = 0.4;

    /** Factor on those margins above level 2, where a missed small step costs less than a false alarm. */
    public static final double LONG_MARGIN = 1.25;

    /** Share by which margins grow for each factor e in the windows watched, since each is one more chance. [unchanged] */
    public static final double EXPOSURE = 0.055;

    /** The windows from which they grow. */
    public static final double EXPOSED_WINDOWS = 40;

    /** In windows: how much any margin is doubted, since a short baseline may have been calm by chance. [unchanged] */
    public static final double DOUBT = 2.2;

    /** In windows: what the square of a statistic's memory, in panes, adds to that. [a = 0.135] */
    public static final double MEMORY_DOUBT = 0.5;

    /** Share of the windows of the level below that a level may count as evidence for its own spread. */
    public static final double INHERITED = 0.7;

    /** In panes: the longest memory that adds to that doubt. Beyond it the spread itself is wide enough. */
    public static final double LONGEST_MEMORY = 6;

    /** Windows that a level's spread, as extrapolated from the level below, counts for beside its own. */
    public static final double EXTRAPOLATED_WINDOWS = 8;

    /** Windows of its own after which a level above 1 is calibrated. Until then it sees only gross steps. */
    public static final int CALIBRATED_WINDOWS = 18;

    /** Windows after which the calibration has half forgotten, so that it follows a stand that ages. */
    public static final int REMEMBERED_WINDOWS = 4096;

    /** Windows in a batch. A batch waits for the next to pass, so that a step is found before it widens a threshold. */
    public static final int BATCH_WINDOWS = 6;

    /** A distance between counts at one level over that at the level below. Sparse counts fall slower than 0.5. */
    public static final double COUNTS_DECAY = 0.65;

    /** Factor on the least step at level 0: a change that lasts only 32 cycles must be larger to matter. */
    public static final double BREVITY = 1.4;

    /** Share of a change that must fall within one window for it to be a step above level 0. A ramp gives 0.17. */
    public static final double ABRUPT = 0.6;

    /** Share of the drift tolerance from which a change at level 1 is a step even if it was not abrupt. [stories] */
    public static final double TREND_SHARE = 0.35;

    /** Score that a step must reach against the next longer past too. [wander] */
    public static final double CONFIRMED = 0.9;

    /** The least share of its usual power that a weakened signal counts as having, which bounds what it is forgiven. */
    public static final double WEAKEST = 0.25;

    /** Share of the drift tolerance that is the least step in windows that see wander, or after an interruption. */
    public static final double WANDER_SHARE = 0.5;

    /** Least steps of the waveform's form that level 2 may go down to instead. [peers: Van der Pol] */
    public static final double FORM_STEPS = 2;

    /** Standard deviations of the measured wander that a signal may have moved while it was not compared. */
    public static final double WANDER_MARGIN = 4;

    /** A gap interrupts the recent past when it is this many seconds, and this many times any gap before. */
    public static final double INTERRUPTION = 10;

    // The least step of each statistic, however steady the signal

    /** Relative to the mean of a signal that stays on one side of zero. [steps: +5 % mean] */
    public static final double LEAST_LEVEL = 0.023;

    /** In RMS, for a signal that swings about zero, whose mean is only its sensor's offset. */
    public static final double LEAST_OFFSET = 0.3;

    /** Relative. [peers: Lorenz-63] */
    public static final double LEAST_AMPLITUDE = 0.06;

    /** The same for a rigid cycle, which is mostly a supply's and follows its switching. [mains] */
    public static final double LEAST_RIGID_AMPLITUDE = 0.1;

    /** Relative. Wander of 1 % in a second stays below it. [steps: +2 % frequency] */
    public static final double LEAST_FREQUENCY = 0.014;

    /** Relative to the fundamental. */
    public static final double LEAST_HARMONIC = 0.04;

    /** Relative. [peers: coloured noise] */
    public static final double LEAST_TIMESCALE = 0.06;

    /** Relative to the RMS. */
    public static final double LEAST_NOISE = 0.06;

    /** In skewness. [peers: time reversed] */
    public static final double LEAST_ASYMMETRY = 0.3;

    /** In correlation, which is about radians of phase. */
    public static final double LEAST_PHASE = 0.15;

    /** Hellinger distances. Between these, the least step is what the least changes above do to the counts. */
    public static final double LEAST_DISTANCE = 0.1;

    public static final double MOST_LEAST_DISTANCE = 0.4;

    /** Share of a correction for the amplitude that is doubted, since its slope is an estimate. */
    public static final double SLOPE_DOUBT = 0.25;

    /** Relative wander of the amplitude below which a baseline says little of how the waveform follows it. */
    public static final double LEAST_WANDER = 0.03;

    /** Share of the variance that must carry on from cycle to cycle for its phase to be followed. */
    public static final double LEAST_TONE = 0.2;

    /** Slots of phase jitter in a pane below which a cycle can keep step with the sample clock. [mains] */
    public static final double RIGID_JITTER = 0.35;

    // Drift

    /** The level whose window, of 512 cycles, is compared with the baseline for drift. */
    public static final int DRIFT_LEVEL = 2;

    /** The level whose window, of 128 cycles, is compared with it for a gross change. */
    public static final int GROSS_LEVEL = 1;

    /** Factor by which the shortest window must be further still, to be gross by itself. [Rijke ramps] */
    public static final double GROSS_AT_ONCE = 1.5;

    /** Scores of 1 in a row for any of these. */
    public static final int DRIFT_PERSISTENCE = 4;

    /** Drift clears below this share of its tolerance, so that wander cannot make it flap. [drift] */
    public static final double DRIFT_CLEARS = 0.5;

    /** Scores in a row that must be that low. */
    public static final int DRIFT_CALM = 16;

    /** Tolerances of frequency or level that make a drift gross. A cold thruster is within it. [day] */
    public static final double GROSS_DRIFT = 2.5;

    /** RMS over the largest that the baseline showed which is gross, whatever was learnt or set. */
    public static final double GROSS_RISE = 2;

    /** The smallest that it showed over an RMS which is gross. Noise alone can nearly stop a weak oscillation. */
    public static final double GROSS_FALL = 8;

    /** Share of its tolerance by which a frequency may drift further, if it only follows the amplitude. [wander] */
    public static final double FOLLOWING_SHARE = 0.35;

    // Modes

    /** Panes from one spectrum to the next while nothing is suspected. [steps: tones within 500 cycles] */
    public static final int SPECTRUM_PANES = 30;

    /** Spectra in a row that must show a new or lost mode. */
    public static final int MODE_PERSISTENCE = 7;

    /** Spectra that make the recent past. Fewer than half of them judge nothing. */
    public static final int PAST_SPECTRA = 16;

    /** Ratio of power that makes a mode new or lost. Chance reaches about 10. */
    public static final double MODE_RATIO = 25;

    /** The same for a narrow line where the spectrum was flat. [steps: a tone on the quiet thruster] */
    public static final double LINE_RATIO = 7;

    /** Share of the variance below which a mode is not worth an alert. A tenth of the RMS is 0.01. */
    public static final double LEAST_MODE = 0.004;

    /** The same for a mode that came slowly. */
    public static final double LEAST_DRIFTED_MODE = 0.05;

    /** Relative change of frequency within which a peak of the recent past is still the same mode. */
    public static final double MODE_REACH = 0.04;

    // Transients

    /** A sample is wild when it is this many times as far from the mean as the baseline's extremes. */
    public static final double FENCE = 2;

    /** A pane is wild when its mean is this many step thresholds from the last window's. */
    public static final double WILD_LEVEL = 4;

    /** Share of a pane beyond the fence from which it is more than a spike. */
    public static final double HEAVY_SHARE = 0.1;

    /** Separate excursions beyond the fence that make a pane more than a spike too: it is an oscillation's peaks. */
    public static final int HEAVY_CROSSINGS = 4;

    /** Such panes in a row that are no transient but a change. */
    public static final int LASTING_PANES = 5;

    /** Wild panes among the last 16 that are a change too, such as a train of knocks. */
    public static final int CROWDED_PANES = 12;

    /** Transients that are told one by one, before the rate is limited. */
    public static final int PROMPT_TRANSIENTS = 5;

    /** Seconds of signal time from one transient event to the next, once it is. */
    public static final double TRANSIENT_SECONDS = 60;

    // Sensor health

    /** A flatline is this many times longer than the baseline's longest constant stretch. */
    public static final int OVER_FLAT_RUN = 6;

    /** Converter levels that a pane must span for a flatline or a rail to mean anything. [dc-discharge] */
    public static final int LIVELY_LEVELS = 6;

    /** Evidence that raises clipping. A clipped pane adds 2, and a clean one takes 1 away. */
    public static final int CLIPPING_EVIDENCE = 6;

    /** Clean panes that clear it. */
    public static final int CLEAN_PANES = 32;

    // Alert policy

    /** Scores below this count towards a return. The room up to 1 keeps an alert from flapping. */
    public static final double CALM = 0.7;

    /** Calm scores that show a return, by level. */
    public static int settling(int level) {
        return level == 0 ? 6 : 3;
    }

    /** Panes, at most, for which a slow return must hold. It is otherwise half as long as the alert has stood. */
    public static final int LONGEST_DWELL = 16_384;

    /** Windows for which an alert waits for other known regimes to be ruled out. */
    public static final int PATIENCE = 6;

    /** Panes for which it waits on a level that is heading for off or for ignition. */
    public static final int FIRING_PATIENCE = 256;

    /** Ratio of RMS, or of a distance from the baseline, that is worth an update. */
    public static final double MARKED = 2;

    /** Departures in quick succession that make a signal alternating. */
    public static final int ALTERNATIONS = 3;

    /** A departure is in quick succession within this many seconds of the last return, or this many panes. */
    public static final double ALTERNATION_SECONDS = 30;

    public static final int ALTERNATION_PANES = 512;

    /** An alternating signal has settled when it stays for this many times its longest stay. */
    public static final int ALTERNATION_CALM = 4;

    // A firing's life

    /** Share of the running mean below which the device is off. Ignition is the same ratio the other way. */
    public static final double OFF_SHARE = 0.1;

    /** Panes in a row that must be off. Fewer are a dropout. */
    public static final int OFF_PANES = 8;

    /** RMS within which a mean may be nothing but a sensor's offset. */
    public static final double ZERO_OFFSET = 5;

    /** An ignition raises the RMS by this ratio, unless it raises the level by the next. A bias fault does neither. */
    public static final double IGNITION_NOISE = 1.5;

    public static final double CERTAIN_IGNITION = 30;

    /** Seconds without samples, during a pause, after which the device is taken to have been off. */
    public static final double COOLING_SECONDS = 600;

    /** Unsteady segments after an ignition that are passed over as its start-up. */
    public static final int START_UP_SEGMENTS = 32;

    /** Further tries at a baseline that was unsteady. A signal that is always modulated keeps its first. */
    public static final int RETRIES = 8;

    /** Minutes over which a warm-up must have come to rest, and the share of the drift tolerance that it may move. */
    public static final int SETTLED_MINUTES = 5;

    public static final double SETTLED_SHARE = 0.125;

    /** Shortest windows for which the transient after a new setpoint is left unjudged. */
    public static final int THROTTLE_WINDOWS = 2;
}
