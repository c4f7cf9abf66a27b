package org.ergoscope.numerics.fit;

import java.util.Map;
import java.util.TreeMap;

/**
 * The choices of a fit. Any family, objective and optimiser combine. A number left at 0 is chosen from the data.
 * Immutable: each method that takes a value returns a changed copy, or throws {@link IllegalArgumentException}.
 */
public final class FitOptions {
    /** The fields among which the fit chooses. */
    public enum Family {
        POLYNOMIAL,
        /** Each component is a polynomial of the coordinates next to its own, which suits many dimensions. */
        LOCAL_POLYNOMIAL,
        RADIAL,
        NETWORK,
        /** One value for each face of a grid's cells. */
        FACES
    }

    /** What the fit compares with the data. The first four compare stationary densities on a grid. */
    public enum Objective {
        KL,
        L2,
        JS,
        W2,
        /** The Markov matrix of the flow map on a mesh that adapts to the data. */
        MARKOV,
        /** The energy distance between measures in state coordinates. */
        J1,
        /** J1 plus the energy distance between measures in delay coordinates. */
        J2,
        /** KL up to dimension 3, and MARKOV above. */
        AUTO
    }

    public enum Optimiser {
        LBFGS,
        ADAM
    }

    /** The cells on which a stationary density is solved. */
    public enum Domain {
        /** What flows out of them restarts on the data. */
        NEAR_DATA,
        /** With zero flux at the boundary, and teleportation. */
        WHOLE_GRID
    }

    /** How the grid carries a density from cell to cell. */
    public enum Flux {
        /** Adds no diffusion of its own, so that weak damping and thin attractors are not blurred. */
        THIRD_ORDER,
        /** The paper's first-order scheme. It is quicker, but adds a diffusion of half a cell times the speed. */
        UPWIND
    }

    /** The cells of the Markov objective's mesh. */
    public enum Partition {
        K_MEANS,
        EQUAL_COUNT
    }

    /** Where the optimiser starts. */
    public enum Start {
        /** From a regression on the observed transitions, near which the fit is then held. */
        TRANSITIONS,
        /** From no knowledge, so that the objective alone shapes the field. Transitions set only its time scale. */
        RANDOM
    }

    private static final FitOptions DEFAULTS = new FitOptions();

    private Family family = Family.POLYNOMIAL;
    private Objective objective = Objective.AUTO;
    private Optimiser optimiser = Optimiser.LBFGS;
    private Domain domain = Domain.NEAR_DATA;
    private Flux flux = Flux.THIRD_ORDER;
    private Partition partition = Partition.K_MEANS;
    private Start start = Start.TRANSITIONS;
    private boolean densityStep = true;
    private int iterations;
    private int degree;
    private int size;
    private int cells;
    private double cellWidth;
    private double smoothing;
    private double diffusion;
    private double centralFlux;
    private double teleportation;
    private double learningRate;
    private long seed;
    private Map<Integer, String> known = Map.of();

    private FitOptions() {}

    public static FitOptions defaults() {
        return DEFAULTS;
    }

    private FitOptions copy() {
        FitOptions copy = new FitOptions();
        copy.family = family;
        copy.objective = objective;
        copy.optimiser = optimiser;
        copy.domain = domain;
        copy.flux = flux;
        copy.partition = partition;
        copy.start = start;
        copy.densityStep = densityStep;
        copy.iterations = iterations;
        copy.degree = degree;
        copy.size = size;
        copy.cells = cells;
        copy.cellWidth = cellWidth;
        copy.smoothing = smoothing;
        copy.diffusion = diffusion;
        copy.centralFlux = centralFlux;
        copy.teleportation = teleportation;
        copy.learningRate = learningRate;
        copy.seed = seed;
        copy.known = known;
        return copy;
    }

    /** Polynomial by default. */
    public FitOptions family(Family value) {
        FitOptions copy = copy();
        copy.family = value;
        return copy;
    }

    public Family family() {
        return family;
    }

    /** {@link Objective#AUTO} by default. */
    public FitOptions objective(Objective value) {
        FitOptions copy = copy();
        copy.objective = value;
        return copy;
    }

    public Objective objective() {
        return objective;
    }

    /** L-BFGS by default. */
    public FitOptions optimiser(Optimiser value) {
        FitOptions copy = copy();
        copy.optimiser = value;
        return copy;
    }

    public Optimiser optimiser() {
        return optimiser;
    }

    /** The cells near the data by default. */
    public FitOptions domain(Domain value) {
        FitOptions copy = copy();
        copy.domain = value;
        return copy;
    }

    public Domain domain() {
        return domain;
    }

    /** Third order by default. A share of {@link #centralFlux} implies the upwind flux. */
    public FitOptions flux(Flux value) {
        FitOptions copy = copy();
        copy.flux = value;
        return copy;
    }

    public Flux flux() {
        return centralFlux > 0 ? Flux.UPWIND : flux;
    }

    /** By k-means by default. */
    public FitOptions partition(Partition value) {
        FitOptions copy = copy();
        copy.partition = value;
        return copy;
    }

    public Partition partition() {
        return partition;
    }

    /** From the transitions by default. */
    public FitOptions start(Start value) {
        FitOptions copy = copy();
        copy.start = value;
        return copy;
    }

    public Start start() {
        return start;
    }

    /** Whether the objective is minimised, as by default. Without that step the start itself becomes the model. */
    public FitOptions densityStep(boolean value) {
        FitOptions copy = copy();
        copy.densityStep = value;
        return copy;
    }

    public boolean densityStep() {
        return densityStep;
    }

    /** The optimiser's bound. */
    public FitOptions iterations(int value) {
        check("iterations", value, 1_000_000);
        FitOptions copy = copy();
        copy.iterations = value;
        return copy;
    }

    public int iterations() {
        return iterations;
    }

    /** Of a polynomial. Left to the fitter, it rises from 3 until the model is valid. */
    public FitOptions degree(int value) {
        check("degree", value, 9);
        FitOptions copy = copy();
        copy.degree = value;
        return copy;
    }

    public int degree() {
        return degree;
    }

    /** A network's units in each layer, the number of radial functions, or a local polynomial's neighbours. */
    public FitOptions size(int value) {
        check("size", value, 1000);
        FitOptions copy = copy();
        copy.size = value;
        return copy;
    }

    public int size() {
        return size;
    }

    /** Along each axis of a grid, or in all for the Markov objective's mesh. */
    public FitOptions cells(int value) {
        check("cells", value, 1_000_000);
        FitOptions copy = copy();
        copy.cells = value;
        return copy;
    }

    public int cells() {
        return cells;
    }

    /** A grid's spacing in the signal's units; it overrides {@link #cells}. */
    public FitOptions cellWidth(double value) {
        check("cell width", value, Double.MAX_VALUE);
        FitOptions copy = copy();
        copy.cellWidth = value;
        return copy;
    }

    public double cellWidth() {
        return cellWidth;
    }

    /** In the signal's units: the Gaussian that smooths the histogram, or the partition of unity's ε. */
    public FitOptions smoothing(double value) {
        check("smoothing", value, Double.MAX_VALUE);
        FitOptions copy = copy();
        copy.smoothing = value;
        return copy;
    }

    public double smoothing() {
        return smoothing;
    }

    /** The known diffusion {@code D}, in the signal's units squared a second. */
    public FitOptions diffusion(double value) {
        check("diffusion", value, Double.MAX_VALUE);
        FitOptions copy = copy();
        copy.diffusion = value;
        return copy;
    }

    public double diffusion() {
        return diffusion;
    }

    /** The share of the central flux beside the upwind one. It lessens numerical diffusion; 0 by default. */
    public FitOptions centralFlux(double value) {
        check("central flux", value, 1);
        FitOptions copy = copy();
        copy.centralFlux = value;
        return copy;
    }

    public double centralFlux() {
        return centralFlux;
    }

    /** The rate of restarts, for each radian of the cycle. */
    public FitOptions teleportation(double value) {
        check("teleportation", value, 1);
        FitOptions copy = copy();
        copy.teleportation = value;
        return copy;
    }

    public double teleportation() {
        return teleportation;
    }

    /** Adam's step. */
    public FitOptions learningRate(double value) {
        check("learning rate", value, 10);
        FitOptions copy = copy();
        copy.learningRate = value;
        return copy;
    }

    public double learningRate() {
        return learningRate;
    }

    /** Decides every random choice. */
    public FitOptions seed(long value) {
        FitOptions copy = copy();
        copy.seed = value;
        return copy;
    }

    public long seed() {
        return seed;
    }

    /**
     * Gives one component of the velocity, so that only the others are learnt.
     *
     * @param component counted from 0
     * @param polynomial in the signal's units and seconds, of the columns' names or of {@code x1}, {@code x2}, and so
     *     on, such as {@code x1 (28 - x3) - x2}
     */
    public FitOptions known(int component, String polynomial) {
        check("known component", component, Double.MAX_VALUE);
        Map<Integer, String> more = new TreeMap<>(known);
        more.put(component, polynomial);
        FitOptions copy = copy();
        copy.known = Map.copyOf(more);
        return copy;
    }

    public Map<Integer, String> known() {
        return known;
    }

    private static void check(String name, double value, double most) {
        if (!(value >= 0 && value <= most)) {
            String range = most == Double.MAX_VALUE ? "finite and not negative" : "from 0 to " + (long) most;
            throw new IllegalArgumentException("The " + name + " must be " + range);
        }
    }
}
