package org.ergoscope.numerics.internal.amplitude;

import static org.ergoscope.numerics.counts.CountingPlan.CELLS;
import static org.ergoscope.numerics.counts.CountingPlan.COARSE_CELLS;

import java.util.Arrays;
import org.ergoscope.numerics.counts.AmplitudeCounts;
import org.ergoscope.numerics.counts.CountingPlan;
import org.ergoscope.numerics.internal.amplitude.CountsForecast.Shares;
import org.ergoscope.numerics.internal.optimise.Cancellation;
import org.ergoscope.numerics.internal.optimise.Objective;

/**
 * The negative log-likelihood of counts: the Kullback-Leibler divergence of the occupation measure and of each row of
 * the Ulam matrices, and a Gaussian quasi-likelihood of the phase's turns. Overlapping transitions repeat each other,
 * so each term is weighted by the share of its counts that are about independent.
 */
final class CountsLoss implements Objective {
    /** The probability that every cell keeps, so that a spark or an emptied cell cannot rule the fit. */
    private static final double FLOOR = 1e-5;
    /** Of a turn, in squared radians. The tables are no more accurate than this. */
    private static final double LEAST_VARIANCE = 1e-6;
    /** In standard deviations of the amplitude. Beyond it the noise's tables would only grow costly. */
    private static final double MOST_NOISE = 4;

    private final CountingPlan plan;
    private final AmplitudeCounts counts;
    private final CountsForecast forecast;

    CountsLoss(CountingPlan plan, AmplitudeGrid grid, AmplitudeCounts counts) {
        this.plan = plan;
        this.counts = counts;
        forecast = new CountsForecast(plan, grid);
    }

    @Override
    public double evaluate(double[] parameters, double[] gradient) {
        Cancellation.check();
        if (!(Math.abs(parameters[AmplitudeChain.NOISE]) < MOST_NOISE)) {
            return Double.NaN;
        }
        Shares shares = forecast.predict(parameters);
        Shares by = Shares.zero(plan.lags().size());
        double loss = 0;
        double weight = 2.0 / plan.longestLag();
        for (int cell = 0; cell < CELLS; cell++) {
            double share = shares.occupation()[cell] + FLOOR;
            loss -= weight * counts.occupation()[cell] * Math.log(share);
            by.occupation()[cell] = -weight * counts.occupation()[cell] / share;
        }
        for (int lag = 0; lag < plan.lags().size(); lag++) {
            for (int from = 0; from < COARSE_CELLS; from++) {
                loss += row(lag, from, shares, by);
            }
        }
        Arrays.fill(gradient, 0);
        forecast.pullBack(parameters, shares, by, gradient);
        return loss;
    }

    /** The loss of the transitions from one coarse cell, given that they start there. */
    private double row(int lag, int from, Shares shares, Shares by) {
        double departures = (double) counts.departures(lag, from);
        if (departures == 0) {
            return 0;
        }
        double weight = 1.0 / plan.lags().get(lag);
        int row = lag * COARSE_CELLS + from;
        int first = row * COARSE_CELLS;
        double start =
                Arrays.stream(shares.transitions(), first, first + COARSE_CELLS).sum() + FLOOR * FLOOR;
        double loss = 0;
        double byStart = 0;
        for (int at = first; at < first + COARSE_CELLS; at++) {
            double probability = Math.max(0, shares.transitions()[at] / start);
            double byProbability = probability > 0 ? -weight * counts.transitions()[at] / (probability + FLOOR) : 0;
            loss -= weight * counts.transitions()[at] * Math.log(probability + FLOOR);
            by.transitions()[at] = byProbability / start;
            byStart -= byProbability * probability / start;
        }
        // A turn is a unit phasor, so its mean fixes its variance.
        double real = shares.turns()[2 * row] / start;
        double imaginary = shares.turns()[2 * row + 1] / start;
        double realSum = counts.turns()[2 * row];
        double imaginarySum = counts.turns()[2 * row + 1];
        double squared = real * real + imaginary * imaginary;
        double variance = 1 - squared + LEAST_VARIANCE;
        double residual = departures * (1 + squared + LEAST_VARIANCE) - 2 * (real * realSum + imaginary * imaginarySum);
        // Only the component along the circle varies in a coherent cycle, so a turn counts as half a complex value.
        double half = weight / 2;
        loss += half * (departures * Math.log(variance) + residual / variance);
        double bySquared = half * residual / (variance * variance);
        double byReal = 2 * (bySquared * real - half * realSum / variance);
        double byImaginary = 2 * (bySquared * imaginary - half * imaginarySum / variance);
        by.turns()[2 * row] = byReal / start;
        by.turns()[2 * row + 1] = byImaginary / start;
        byStart -= (byReal * real + byImaginary * imaginary) / start;
        for (int at = first; at < first + COARSE_CELLS; at++) {
            by.transitions()[at] += byStart;
        }
        return loss;
    }
}
