package org.ergoscope.numerics.model;

/** A distribution of states that moves by a model's Fokker-Planck equation, in working coordinates. */
interface Distribution {
    void advance(double duration);

    /** Fills the table with one coordinate's quantiles at evenly spaced levels from 0 to 1. */
    void quantiles(int axis, double[] table);
}
