package org.ergoscope.numerics.systems;

import java.util.SplittableRandom;

/** Maps of the unit square with opposite edges joined. Their noise leaves the invariant density as it is. */
final class TorusMaps {
    private TorusMaps() {}

    static Motion cat(double diffusion) {
        return (state, time, random) -> {
            double u = Math.pow(state[0], 10);
            state[0] = Math.pow(wrap(2 * u + state[1], diffusion, random), 0.1);
            state[1] = wrap(u + state[1], diffusion, random);
        };
    }

    static Motion rotation(double alpha, double beta, double diffusion) {
        return (state, time, random) -> {
            state[0] = wrap(state[0] + alpha, diffusion, random);
            state[1] = wrap(state[1] + beta, diffusion, random);
        };
    }

    private static double wrap(double value, double diffusion, SplittableRandom random) {
        double moved = diffusion == 0 ? value : value + Math.sqrt(2 * diffusion) * random.nextGaussian();
        return moved - Math.floor(moved);
    }
}
