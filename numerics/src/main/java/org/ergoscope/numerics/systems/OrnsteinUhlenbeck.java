package org.ergoscope.numerics.systems;

import java.util.SplittableRandom;

/** {@code dx = -x / tau dt + sqrt(2 D) dW}, by its exact transition, so that the variance is {@code D tau} at any rate. */
record OrnsteinUhlenbeck(double tau, double diffusion) implements Motion {
    @Override
    public void advance(double[] state, double time, SplittableRandom random) {
        double kept = Math.exp(-time / tau);
        state[0] = kept * state[0] + Math.sqrt(diffusion * tau * (1 - kept * kept)) * random.nextGaussian();
    }

    @Override
    public void velocity(double[] state, double[] out) {
        out[0] = -state[0] / tau;
    }
}
