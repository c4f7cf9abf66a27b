package org.ergoscope.numerics.modes;

/**
 * Goes on measuring one mode as samples arrive, in constant memory and with no allocation. {@link Modes#follow} makes
 * them. The results do not depend on how the samples are cut into calls. Not thread-safe.
 */
public final class ModeFollower {
    /** How far from the band's centre the mode may move, in cycles a hop. Its power is down by a seventh there. */
    private static final double OFF_CENTRE = 0.15;
    /** Decays per hop outside which the band is too wide, and lets in needless noise, or too narrow for the mode. */
    private static final double SLOW_DECAY = 0.015;

    private static final double FAST_DECAY = 0.7;
    /** The cycles in a hop, at most: enough for a quality factor of 100,000. */
    static final int LONGEST_HOP = 1024;

    /**
     * All that a follower knows, as plain values for any serialiser. The fields are for {@link
     * ModeFollower#ModeFollower(Saved)} alone to read.
     */
    public record Saved(
            double rate, int group, int groups, int cycles, long position, double[] filter, double[] moments) {}

    private final double rate;
    private Passband band;
    private EnvelopeFilter filter;
    private EnvelopeMoments moments;

    ModeFollower(double rate, Passband band) {
        this(rate, band, new EnvelopeMoments());
    }

    private ModeFollower(double rate, Passband band, EnvelopeMoments moments) {
        this.rate = rate;
        this.band = band;
        this.moments = moments;
        filter = new EnvelopeFilter(band);
    }

    /** A follower that goes on exactly as the saved one would. */
    public ModeFollower(Saved saved) {
        this(
                saved.rate(),
                new Passband(saved.group(), saved.groups(), saved.cycles()),
                new EnvelopeMoments(saved.moments()));
        filter.restore(saved.position(), saved.filter());
    }

    public Saved saved() {
        return new Saved(
                rate, band.group(), band.groups(), band.cycles(), filter.position(), filter.sums(), moments.saved());
    }

    /** Takes the finite samples from index {@code from} up to {@code to}, which follow on from the last ones. */
    public void add(double[] samples, int from, int to) {
        filter.add(samples, from, to, moments);
    }

    /** The next sample does not follow on from the last. */
    public void gap() {
        filter.gap();
        moments.gap();
    }

    /** Multiplies the weight of all samples so far by a share from 0, which forgets them, to 1. */
    public void fade(double share) {
        if (!(share >= 0 && share <= 1)) {
            throw new IllegalArgumentException("The share must be from 0 to 1, not " + share);
        }
        moments.fade(share);
    }

    /** The mode, from the samples so far. */
    public Mode mode() {
        return inSeconds(estimate());
    }

    /**
     * As {@link #mode}, and keeps the band on the mode: if that has moved or changed its width too far, the follower
     * starts afresh on a band that suits it. Call it every few thousand cycles.
     */
    public Mode renew() {
        GrowthEstimate estimate = estimate();
        Mode mode = inSeconds(estimate);
        int cycles = band.cycles();
        if (estimate.decay() > FAST_DECAY) {
            cycles = Math.max(1, cycles / 4);
        } else if (estimate.decay() < SLOW_DECAY && moments.count() > 16 * GrowthEstimate.LEAST_COUNT) {
            cycles = Math.min(LONGEST_HOP, 4 * cycles);
        }
        double frequency = mode.frequency() / rate;
        boolean moved = Math.abs(estimate.mode().frequency()) > OFF_CENTRE;
        if ((moved || cycles != band.cycles()) && Passband.reaches(frequency)) {
            Passband better = Passband.around(frequency, cycles);
            if (moved || better.cycles() != band.cycles()) {
                band = better;
                filter = new EnvelopeFilter(band);
                moments = new EnvelopeMoments();
            }
        }
        return mode;
    }

    GrowthEstimate estimate() {
        return GrowthEstimate.of(moments);
    }

    Mode inSeconds(GrowthEstimate estimate) {
        Mode mode = estimate.mode();
        return new Mode(
                        band.cycles() + mode.frequency(),
                        mode.growthRate(),
                        mode.growthRateLow(),
                        mode.growthRateHigh())
                .times(rate / band.hop());
    }

    double count() {
        return moments.count();
    }

    /** A follower for the samples of which this one was given the means of {@code factor} each. */
    public ModeFollower unaveraged(int factor) {
        if (factor < 1) {
            throw new IllegalArgumentException("The factor must be at least 1, not " + factor);
        }
        Passband wider = new Passband(Math.multiplyExact(band.group(), factor), band.groups(), band.cycles());
        ModeFollower follower = new ModeFollower(rate * factor, wider, new EnvelopeMoments(moments.saved()));
        follower.gap();
        return follower;
    }
}
