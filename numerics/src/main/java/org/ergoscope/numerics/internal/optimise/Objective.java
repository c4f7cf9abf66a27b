package org.ergoscope.numerics.internal.optimise;

/**
 * A differentiable function of a family's parameters. An objective is built from a velocity family and a trajectory in
 * working coordinates. It is deterministic and keeps its own workspaces, so it serves one thread.
 */
@FunctionalInterface
public interface Objective {
    /**
     * Overwrites {@code gradient}.
     *
     * @return the value; not finite where the field diverges, and then the gradient means nothing
     */
    double evaluate(double[] parameters, double[] gradient);
}
