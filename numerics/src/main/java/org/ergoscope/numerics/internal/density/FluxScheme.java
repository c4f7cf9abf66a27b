package org.ergoscope.numerics.internal.density;

/**
 * How the density on a face is estimated from the cells in line with it, as three weights that sum to 1. The velocity
 * {@code v} carries that density through the face. Cells are {@code h} wide.
 *
 * @param farUpstream the weight of the second cell upstream of the face
 */
public record FluxScheme(double farUpstream, double upstream, double downstream) {
    /** First order. It keeps every mass positive, but adds a diffusion of {@code |v| h / 2}. */
    public static final FluxScheme UPWIND = new FluxScheme(0, 1, 0);

    /**
     * The upwind-biased scheme that is exact for a parabola. It adds no diffusion, only a fourth derivative of size
     * {@code |v| h³ / 12} that damps ripples from cell to cell. Beside a ridge narrower than a cell, masses can be
     * negative.
     */
    public static final FluxScheme THIRD_ORDER = new FluxScheme(-1.0 / 6, 5.0 / 6, 1.0 / 3);

    /** Upwind with a share of the central flux, which removes that share of its diffusion and damps no ripples. */
    public static FluxScheme central(double share) {
        return new FluxScheme(0, 1 - share / 2, share / 2);
    }

    /** The farthest cell, along an axis, that a cell's rate of change depends on. */
    int reach() {
        return farUpstream == 0 ? 1 : 2;
    }
}
