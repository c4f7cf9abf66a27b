package org.ergoscope.app.monitor.statistics;

import org.ergoscope.app.monitor.traits.Profile;
import org.ergoscope.app.monitor.tuning.DetectorTuning;
import org.ergoscope.app.monitor.tuning.Tolerances;

/** The logarithm of the ratio of RMS. */
final class AmplitudeStatistic extends DriftStatistic {
    private final Moments moments;
    private final Profile profile;
    private final boolean rigid;

    AmplitudeStatistic(SignalFrame frame, Moments moments) {
        super("amplitude." + moments.observable, Kind.SIZE, moments.observable);
        this.moments = moments;
        rigid = frame.rigid();
        profile = frame.profiles()[moments.observable];
    }

    @Override
    public double difference(Stretch window, Stretch reference) {
        return StrictMath.log(moments.resolvedVariance(window) / moments.resolvedVariance(reference)) / 2;
    }

    @Override
    public double weight(Stretch stretch) {
        return moments.count(stretch);
    }

    @Override
    public double leastStep() {
        return rigid ? DetectorTuning.LEAST_RIGID_AMPLITUDE : DetectorTuning.LEAST_AMPLITUDE;
    }

    @Override
    public double tolerance(Tolerances tolerances) {
        return StrictMath.log1p(tolerances.amplitude());
    }

    /**
     * A fall counts by the power that is lost: noise now and then nearly stops a weak oscillation, but never doubles it.
     * Where hardly any is left, it goes on with the logarithm.
     */
    @Override
    public double size(double difference) {
        return difference > 0
                ? difference
                : (StrictMath.expm1(2 * Math.max(difference, -1)) + Math.min(0, difference + 1)) / 2;
    }

    /** Noise moves a limit cycle's power by the same amount whatever its size. */
    @Override
    public double steadiness(double strength) {
        return strength;
    }

    @Override
    public double certainStep(boolean upwards) {
        return Math.abs(size((upwards ? 1 : -1) * DetectorTuning.CERTAIN_AMPLITUDE));
    }

    @Override
    public double margin(boolean upwards) {
        return upwards ? DetectorTuning.RISE_MARGIN : DetectorTuning.FALL_MARGIN;
    }

    @Override
    public double drift(Stretch window, Stretch baseline, Tolerances tolerances) {
        double ratio = ratio(window, baseline);
        return Math.max(0, Math.max(ratio / profile.largestRms() - 1, 1 - ratio / profile.smallestRms()))
                / tolerances.amplitude();
    }

    @Override
    public double grossDrift(Stretch window, Stretch baseline, Tolerances tolerances) {
        double ratio = ratio(window, baseline);
        return Math.max(
                ratio / profile.largestRms() / DetectorTuning.GROSS_RISE,
                profile.smallestRms() / ratio / DetectorTuning.GROSS_FALL);
    }

    @Override
    public boolean overridesChance() {
        return true;
    }

    private double ratio(Stretch window, Stretch baseline) {
        return Math.sqrt(moments.resolvedVariance(window) / moments.resolvedVariance(baseline));
    }
}
