package org.ergoscope.numerics.fit;

import org.ergoscope.numerics.internal.transitions.Estimate;
import org.jspecify.annotations.Nullable;

/**
 * Where the optimiser starts.
 *
 * @param estimate for a linear family, the least-squares fit that gave the parameters
 * @param informed whether the start comes from the transitions, so that the fit should stay near it
 * @param warm the previous model's field in this family, if there is one
 */
record InitialGuess(double[] parameters, @Nullable Estimate estimate, boolean informed, double @Nullable [] warm) {}
