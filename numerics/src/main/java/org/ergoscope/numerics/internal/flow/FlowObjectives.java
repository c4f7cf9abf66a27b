package org.ergoscope.numerics.internal.flow;

import org.ergoscope.numerics.data.Trajectory;
import org.ergoscope.numerics.internal.field.VelocityFamily;
import org.ergoscope.numerics.internal.optimise.Objective;
import org.ergoscope.numerics.internal.points.Points;
import org.ergoscope.numerics.mesh.Mesh;

/**
 * The objectives of the paper's sections 4 and 5. Each takes a whole field and data in working coordinates, and unlike
 * a stationary density each fixes the field's speed and direction. Each throws {@link IllegalArgumentException} when the
 * data has next to no transitions.
 */
public final class FlowObjectives {
    /** A good size for the Markov objective's mesh. */
    public static final int DEFAULT_CELLS = 64;

    /** In state coordinates, a twelfth of a cycle: the motion outgrows sensor noise, and chaos has not yet mixed it. */
    private static final double LEG = 0.5;

    private static final int MAX_CELLS = 2000;
    private static final int STARTS_PER_CELL = 20;
    private static final double LEAST_EPSILON = 0.3;

    private static final int CLOUD = 600;
    private static final int MEASURE_LEGS = 4;

    private FlowObjectives() {}

    /**
     * Matches Markov matrices on a mesh of the data. In delay coordinates it matches those over one and two delays,
     * since over one delay all but the first coordinate are merely copied along.
     *
     * @param epsilon the partition of unity's; 0 takes it from the size of the cells
     */
    public static Objective markov(VelocityFamily family, Trajectory data, Mesh mesh, double epsilon) {
        if (mesh.cells() > MAX_CELLS) {
            throw new IllegalArgumentException("The Markov objective takes at most " + MAX_CELLS + " cells");
        }
        int starts = STARTS_PER_CELL * Math.max(DEFAULT_CELLS, mesh.cells());
        Legs legs = Legs.of(data, LEG, Legs.delayed(data) ? 2 : 1, starts);
        double width =
                epsilon > 0 ? epsilon : Math.max(LEAST_EPSILON, Points.spacing(mesh.centres(), mesh.dimension()) / 3);
        return new FlowMap(family, legs, new MarkovLoss(legs, mesh, width));
    }

    /** J1, which asks only that the flow leave the data's measure as it is. A field that stands still does that. */
    public static Objective stateMeasure(VelocityFamily family, Trajectory data) {
        Legs legs = Legs.of(data, LEG, 1, CLOUD);
        return new FlowMap(family, legs, new MeasureLoss(legs, 0));
    }

    /** J2, whose delay measure is of all the measured observables together. */
    public static Objective delayMeasure(VelocityFamily family, Trajectory data) {
        int measured = (int) data.coordinates().stream()
                .filter(coordinate -> coordinate.lag() == 0)
                .count();
        Legs legs = Legs.of(data, LEG, MEASURE_LEGS, CLOUD);
        return new FlowMap(family, legs, new MeasureLoss(legs, measured));
    }
}
