package org.ergoscope.numerics.internal.density;

/** A smooth positive part, {@code (x + √(x² + 4 f²)) / 2}, which also serves negative masses. */
record Floor(double level) {
    /** A hundredth of a uniform distribution's mass. */
    static Floor forCells(int cells) {
        return new Floor(0.01 / cells);
    }

    double apply(double mass) {
        double root = Math.sqrt(mass * mass + 4 * level * level);
        return mass > 0 ? (mass + root) / 2 : 2 * level * level / (root - mass);
    }

    /** The derivative, given the floored value. */
    double slope(double floored) {
        return floored * floored / (floored * floored + level * level);
    }
}
