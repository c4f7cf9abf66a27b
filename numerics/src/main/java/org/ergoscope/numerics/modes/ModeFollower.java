package org.ergoscope.numerics.modes;

import org.jspecify.annotations.Nullable;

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
    /** The energy's relative variance up to which a tone is steady: its amplitude then varies by 5 %. */
    private static final double STEADY_FLUCTUATION = 0.01;
    /** The relative error allowed in the variance that beats with a steady tone would cause. */
    private static final double BEAT_TOLERANCE = 0.5;
    /** The cycles in a hop, at most: enough for a quality factor of 100,000. */
    static final int LONGEST_HOP = 1024;

    /**
     * All that a follower knows, as plain values for any serialiser. The fields are for {@link
     * ModeFollower#ModeFollower(FollowerState)} alone to read.
     */
    public record FollowerState(
            double rate, int group, int groups, int cycles, long position, double[] filter, double[] moments) {}

    private final double rate;
    private Passband band;
    private EnvelopeFilter filter;
    private EnvelopeMoments moments;
    /** The estimate from the present moments, once it has been made. */
    private @Nullable GrowthEstimate latest;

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
    public ModeFollower(FollowerState saved) {
        this(
                saved.rate(),
                new Passband(saved.group(), saved.groups(), saved.cycles()),
                new EnvelopeMoments(saved.moments()));
        filter.restore(saved.position(), saved.filter());
    }

    public FollowerState saved() {
        return new FollowerState(
                rate, band.group(), band.groups(), band.cycles(), filter.position(), filter.sums(), moments.saved());
    }

    /** Takes the finite samples from index {@code from} up to {@code to}, which follow on from the last ones. */
    public void add(double[] samples, int from, int to) {
        filter.add(samples, from, to, moments);
        latest = null;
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
        latest = null;
    }

    /** The mode, from the samples so far. */
    public Mode mode() {
        return inSeconds(estimate());
    }

    /**
     * How fast the mode forgets a disturbance, in 1/s; NaN without a growth rate. It falls as damping is lost, but not
     * where a clipping sensor merely makes the amplitude look saturated.
     */
    public double decayRate() {
        return estimate().decay() / step();
    }

    /**
     * Keeps the band on the mode. Call it every few thousand cycles.
     *
     * @return whether the mode had moved or changed its width so far that the follower starts afresh on another band
     */
    public boolean retune() {
        GrowthEstimate estimate = estimate();
        int cycles = band.cycles();
        if (estimate.decay() > FAST_DECAY) {
            cycles = Math.max(1, cycles / 4);
        } else if (estimate.decay() < SLOW_DECAY && moments.count() > 16 * GrowthEstimator.LEAST_COUNT) {
            cycles = Math.min(LONGEST_HOP, 4 * cycles);
        }
        double frequency = inSeconds(estimate).frequency() / rate;
        boolean moved = Math.abs(estimate.mode().frequency()) > OFF_CENTRE;
        if ((!moved && cycles == band.cycles()) || !Passband.reaches(frequency)) {
            return false;
        }
        Passband better = Passband.around(frequency, cycles);
        if (!moved && better.cycles() == band.cycles()) {
            return false;
        }
        band = better;
        filter = new EnvelopeFilter(band);
        moments = new EnvelopeMoments();
        latest = null;
        return true;
    }

    GrowthEstimate estimate() {
        if (latest == null) {
            latest = GrowthEstimator.estimate(moments);
        }
        return latest;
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

    /** Whether the amplitude varies for longer than white noise makes it, be that only through beats. */
    boolean fluctuates() {
        Phasor[] covariance = moments.energyCovariance();
        return Math.max(Math.abs(covariance[2].re()), Math.abs(covariance[3].re())) > STEADY_FLUCTUATION;
    }

    /** Whether it varies more than noise and damped modes could make it by beating with a steady tone. */
    boolean modulated() {
        return fluctuation() > STEADY_FLUCTUATION + (1 + BEAT_TOLERANCE) * (1 - Math.pow(moments.farCorrelation(), 2));
    }

    /** The seconds from one value of the envelope to the next. A growth rate needs some hundred of them. */
    public double step() {
        return band.hop() / rate;
    }

    /** The energy's variance over its squared mean. */
    double fluctuation() {
        return moments.flatness() - 1;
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
