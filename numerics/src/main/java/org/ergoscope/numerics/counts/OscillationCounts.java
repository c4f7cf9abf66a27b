package org.ergoscope.numerics.counts;

/**
 * What an {@link OscillationCounter} has counted.
 *
 * @param training what a model is fitted to
 * @param heldOut from other stretches of the signal, about a quarter of it: what the model is judged on
 */
public record OscillationCounts(CountingPlan plan, AmplitudeCounts training, AmplitudeCounts heldOut) {
    /** @throws IllegalArgumentException if the counts were not made under this plan */
    public OscillationCounts {
        int size = plan.lags().size() * CountingPlan.COARSE_CELLS * CountingPlan.COARSE_CELLS;
        if (training.transitions().length != size || heldOut.transitions().length != size) {
            throw new IllegalArgumentException("These counts do not have their plan's lags");
        }
    }
}
