package org.ergoscope.app.monitor.intake;

import java.util.Locale;
import org.ergoscope.app.monitor.intake.IntakeSnapshot.SavedFaults;
import org.ergoscope.app.monitor.intake.IntakeSnapshot.SavedSpell;
import org.jspecify.annotations.Nullable;

/** Decides whether records arrive whose samples are not judged, and names the cause. */
final class InputCheck {
    /** Trouble lasts once it is in this many reports, over so long a time: a retry or a stray record is less. */
    private static final int LASTING_REPORTS = 3;

    private static final long LASTING_MILLIS = 10_000;

    /** Rejections and losses are over after so long without one. It spans two scrapes, so that Prometheus sees them. */
    private static final long OVER_MILLIS = 30_000;

    private static final SavedSpell NONE = new SavedSpell(0, 0, 0);
    private static final FeedCondition SOUND =
            new FeedCondition(false, "The channel's samples are being judged again.");
    private static final FeedCondition MIXED = new FeedCondition(
            true,
            "Two producers are sending to this channel, so its samples are not judged. Stop one, or give it a channel"
                    + " of its own.");
    private static final FeedCondition DROPPING = new FeedCondition(
            true,
            "Blocks arrive, but all are dropped as repeats: their index and time are those of samples that were seen."
                    + " Check that the producer's index and time move on.");

    /** The wall clock at the latest report. */
    private long millis;

    private SavedSpell drops = NONE;
    private SavedSpell rejections = NONE;
    /** Whether a block was dropped whole since the latest report. */
    private boolean dropped;
    /** Whether a block was taken since the latest rejection. */
    private boolean taken;
    /** Whether a gap before the next block is to be put down to deleted records. */
    private boolean lossSuspected;

    private long lostLately;
    private long lostMillis;
    private @Nullable String rejection;
    private @Nullable String fault;
    private @Nullable String remark;

    InputCheck() {}

    InputCheck(SavedFaults saved) {
        millis = saved.millis();
        drops = saved.drops();
        rejections = saved.rejections();
        dropped = saved.dropped();
        taken = saved.taken();
        lossSuspected = saved.lossSuspected();
        lostLately = saved.lostLately();
        lostMillis = saved.lostMillis();
        rejection = saved.rejection();
        fault = saved.fault();
        remark = saved.remark();
    }

    void dropped() {
        dropped = true;
    }

    /** A block was taken, after {@code skipped} absent samples. Returns how many of those Kafka deleted. */
    long taken(long skipped) {
        long lost = lossSuspected ? skipped : 0;
        if (lost > 0) {
            lostLately += lost;
            lostMillis = millis;
        }
        lossSuspected = false;
        dropped = false;
        taken = true;
        drops = NONE;
        return lost;
    }

    void report(FeedReport report) {
        millis = report.millis();
        fault = report.fault();
        remark = report.remark();
        lossSuspected |= report.recordsLost();
        if (dropped) {
            drops = extended(drops);
            dropped = false;
        }
        if (report.rejection() != null) {
            rejection = report.rejection();
            rejections = extended(rejections);
            taken = false;
        } else if (taken && over(rejections.last())) {
            rejection = null;
            rejections = NONE;
        }
        if (over(lostMillis)) {
            lostLately = 0;
        }
    }

    FeedCondition condition(boolean twoProducers) {
        if (fault != null) {
            return new FeedCondition(true, fault);
        }
        if (twoProducers) {
            return MIXED;
        }
        if (lostLately > 0) {
            return new FeedCondition(
                    true,
                    String.format(
                            Locale.ROOT,
                            "%,d samples were lost: Kafka deleted them before they were read. The service was stopped,"
                                    + " or behind its input, for longer than the samples topic keeps them.",
                            lostLately));
        }
        if (lasts(rejections)) {
            return new FeedCondition(true, "This channel's records are being rejected. " + rejection);
        }
        return lasts(drops) ? DROPPING : SOUND;
    }

    /** While rejections are the named trouble their records count as arrivals, so that silence is not blamed too. */
    double secondsSinceRejecting() {
        return lasts(rejections) ? Math.abs(millis - rejections.last()) / 1000.0 : Double.POSITIVE_INFINITY;
    }

    @Nullable
    String remark() {
        return remark;
    }

    private SavedSpell extended(SavedSpell spell) {
        return new SavedSpell(
                Math.min(spell.reports() + 1, LASTING_REPORTS), spell.reports() == 0 ? millis : spell.first(), millis);
    }

    private static boolean lasts(SavedSpell spell) {
        return spell.reports() == LASTING_REPORTS && Math.abs(spell.last() - spell.first()) >= LASTING_MILLIS;
    }

    private boolean over(long since) {
        return Math.abs(millis - since) >= OVER_MILLIS;
    }

    SavedFaults snapshot() {
        return new SavedFaults(
                millis,
                drops,
                rejections,
                dropped,
                taken,
                lossSuspected,
                lostLately,
                lostMillis,
                rejection,
                fault,
                remark);
    }
}
