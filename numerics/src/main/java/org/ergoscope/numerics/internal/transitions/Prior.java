package org.ergoscope.numerics.internal.transitions;

/**
 * The belief that states beside the data return to it, and how much that counts against the data. Its weight follows
 * the fit's error, as in a Bayesian fit with unknown noise, so a family that explains the data exactly is not biased.
 *
 * @param pull the misfit to {@link VelocitySamples#pulledBack}
 * @param strength how many e-folds of the error a unit of that misfit is worth
 * @param floor the least error that the weight assumes; a higher one gives a firmer and less exact field
 */
public record Prior(Regression pull, double strength, double floor) {

    double weight(double error) {
        return strength * (error + floor);
    }

    /** What a fit minimises; {@link #weight} is the ratio of its two derivatives. */
    double merit(double error, double[] parameters) {
        return Math.log(error + floor) + strength * pull.error(parameters);
    }

    /** The regression under this prior. */
    public Estimate regress(Regression data) {
        Estimate estimate = data.solve(pull, weight(0));
        return data.solve(pull, weight(estimate.error()));
    }
}
