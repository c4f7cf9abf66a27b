package org.ergoscope.app.monitor.intake;

import org.ergoscope.app.input.Block;
import org.ergoscope.app.monitor.intake.IntakeSnapshot.SavedPauses;
import org.ergoscope.app.settings.Setting;

/**
 * Tells a channel that has fallen silent from one that is pausing as it usually does. A pause is the time between two
 * blocks, by their own clock or by their arrival, whichever is longer; in a feed that arrives steadily, a leap of its clock
 * is no pause. A long pause that is over the limit becomes usual only when one like it follows. If it breaks a steady
 * feed it takes a third, so that outages do not teach the check to wait.
 */
final class SilenceCheck {
    /** A channel that has sent fewer may be a slow one whose pace is not known yet. */
    static final int FIRST_SAMPLES = 3;

    private static final double LEAST_SECONDS = 15;

    /** The limit, in usual pauses. */
    private static final double OVER_PAUSE = 5;

    /** In seconds. Assumed after an outage, and of a new slow sensor: its agent may send in batches of half a minute. */
    private static final double ASSUMED_PAUSE = 9;

    private static final double LONGEST_PAUSE = 86_400;

    /** A pause fades by a factor of e in this many times its length, and also in so many seconds of steady feed. */
    private static final double FADING_PAUSES = 20;

    private static final double FADING_SECONDS = 300;

    /** No more of the time between two blocks counts as steady feed, in seconds. */
    private static final double STEADY_INTERVAL = 5;

    /** A feed is steady after so many reports in which it had paused for less than so many seconds. */
    private static final int STEADY_REPORTS = 5;

    private static final double STEADY_QUIET = 2;

    private static final FeedCondition ARRIVING = new FeedCondition(false, "Samples are arriving again.");

    private final int configured;
    private double usual;
    /** The latest long pause, and how many like it have come in a row. */
    private double outage;

    private int outages;
    /** The reports since then that found the feed arriving: about one a second. */
    private long steady;
    /** The seconds since the latest block, as last reported. */
    private double quiet;

    private int samples;
    private FeedCondition condition = ARRIVING;

    SilenceCheck(int configured) {
        this.configured = configured;
    }

    SilenceCheck(int configured, SavedPauses saved) {
        this(configured);
        usual = Math.min(saved.usual(), LONGEST_PAUSE);
        outage = saved.outage();
        outages = saved.outages();
        steady = saved.steady();
        quiet = saved.quiet();
        samples = saved.samples();
        condition = saved.silence() == null ? ARRIVING : new FeedCondition(true, saved.silence());
    }

    /** A block came, whose time is {@code interval} seconds after that of the one before. */
    void heard(Block block, double interval) {
        double duration = BlockSequencer.duration(block);
        double pause = Math.min(steady >= STEADY_REPORTS ? quiet : Math.max(interval, quiet), LONGEST_PAUSE);
        double elapsed = Math.max(pause, duration);
        double learn = samples == 0 && block.rate() == Block.UNKNOWN_RATE ? ASSUMED_PAUSE : pause;
        if (pause > ASSUMED_PAUSE) {
            boolean alike = outage < OVER_PAUSE * pause && pause < OVER_PAUSE * outage;
            int needed = steady > pause / 2 ? 3 : pause > learnt() ? 2 : 1;
            outages = alike ? Math.min(outages + 1, 3) : 1;
            learn = outages < needed ? ASSUMED_PAUSE : needed == 1 ? pause : Math.min(pause, outage);
            outage = pause;
            steady = 0;
        } else {
            outage = faded(outage, elapsed);
        }
        usual = Math.max(faded(usual, elapsed), Math.max(learn, duration));
        samples = Math.min(FIRST_SAMPLES, samples + Math.min(block.length(), FIRST_SAMPLES));
        quiet = 0;
        condition = ARRIVING;
    }

    void idle(double seconds) {
        quiet = seconds;
        steady += seconds < STEADY_QUIET ? 1 : 0;
        double limit = configured == Setting.AUTO ? learnt() : configured;
        boolean paceKnown = samples >= (configured == Setting.AUTO ? FIRST_SAMPLES : 1);
        if (paceKnown && seconds >= limit && !condition.stands()) {
            condition = new FeedCondition(
                    true,
                    "No samples have arrived for %d s: check the acquisition and its producer."
                            .formatted(Math.round(limit)));
        }
    }

    FeedCondition condition() {
        return condition;
    }

    private double learnt() {
        return Math.max(LEAST_SECONDS, OVER_PAUSE * usual);
    }

    private static double faded(double pause, double elapsed) {
        // A pause too short to lift the limit above the least one need not be kept.
        return OVER_PAUSE * pause < LEAST_SECONDS
                ? 0
                : pause
                        * Math.exp(-elapsed / (FADING_PAUSES * pause)
                                - Math.min(elapsed, STEADY_INTERVAL) / FADING_SECONDS);
    }

    SavedPauses snapshot() {
        return new SavedPauses(
                usual, outage, outages, steady, quiet, samples, condition.stands() ? condition.message() : null);
    }
}
