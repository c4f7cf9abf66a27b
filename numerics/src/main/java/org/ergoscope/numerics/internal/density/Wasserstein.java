package org.ergoscope.numerics.internal.density;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The squared quadratic Wasserstein distance, as the Sinkhorn divergence {@code OT(p, q) - OT(p, p) / 2 - OT(q, q) /
 * 2} of Feydy and others (2019). Unlike the exact distance it is smooth; it is 0 for equal masses, and the squared
 * length of a translation. Cells are pooled into a few hundred blocks, which bounds the cost in any dimension.
 */
public final class Wasserstein implements Divergence {
    private static final int MAX_BLOCKS = 400;
    private static final int MAX_SWEEPS = 5000;
    private static final double TOLERANCE = 1e-9;
    private static final double RELAXATION = 1.7;
    /** Keeps the kernel's smallest entry, and with it the scalings, far from the limits of a double. */
    private static final double MAX_EXPONENT = 200;

    private final int[] blockOf;
    private final double[][] kernel;
    private final double entropy;
    private final Floor floor;
    private final double[] data;
    private final double dataCost;
    private final double[] model;
    /** The plan from model to data is {@code from[i] kernel[i][j] to[j]}. Each solve starts from the last. */
    private final double[] from;

    private final double[] to;
    private final double[] self;
    private final double[] product;

    public Wasserstein(Cells cells, double[] mass) {
        blockOf = new int[cells.size()];
        int side = 1;
        while (pool(cells, side) > MAX_BLOCKS) {
            side++;
        }
        double[][] costs = costs(cells, pool(cells, side));
        double block = side * Arrays.stream(cells.grid().width()).max().orElseThrow();
        double largest =
                Arrays.stream(costs).flatMapToDouble(Arrays::stream).max().orElseThrow();
        entropy = Math.max(block * block, largest / MAX_EXPONENT);
        kernel = Arrays.stream(costs)
                .map(row -> Arrays.stream(row).map(c -> Math.exp(-c / entropy)).toArray())
                .toArray(double[][]::new);
        floor = Floor.forCells(100 * cells.size());
        data = new double[kernel.length];
        model = new double[kernel.length];
        product = new double[kernel.length];
        from = new double[kernel.length];
        to = new double[kernel.length];
        self = new double[kernel.length];
        restart();
        gather(mass, data);
        dataCost = selfCost(data);
    }

    /** Numbers the blocks of {@code side} cells along each axis, and returns how many there are. */
    private int pool(Cells cells, int side) {
        Map<List<Integer>, Integer> blocks = new HashMap<>();
        Arrays.setAll(
                blockOf,
                cell -> blocks.computeIfAbsent(
                        IntStream.range(0, cells.grid().dimension())
                                .mapToObj(j -> cells.position(cell, j) / side)
                                .toList(),
                        unused -> blocks.size()));
        return blocks.size();
    }

    private double[][] costs(Cells cells, int blocks) {
        double[][] costs = new double[blocks][blocks];
        int[] sizes = new int[blocks];
        Arrays.stream(blockOf).forEach(block -> sizes[block]++);
        for (int axis = 0; axis < cells.grid().dimension(); axis++) {
            double[] centres = new double[blocks];
            for (int cell = 0; cell < blockOf.length; cell++) {
                centres[blockOf[cell]] += cells.centre(cell, axis) / sizes[blockOf[cell]];
            }
            for (int i = 0; i < blocks; i++) {
                for (int j = 0; j < blocks; j++) {
                    costs[i][j] += (centres[i] - centres[j]) * (centres[i] - centres[j]);
                }
            }
        }
        return costs;
    }

    private void restart() {
        Arrays.fill(from, 1);
        Arrays.fill(to, 1);
        Arrays.fill(self, 1);
    }

    /** Floors and pools the masses, scales them to a total of 1, and returns the total that they had. */
    private double gather(double[] mass, double[] pooled) {
        Arrays.fill(pooled, 0);
        for (int cell = 0; cell < mass.length; cell++) {
            pooled[blockOf[cell]] += floor.apply(mass[cell]);
        }
        double total = Arrays.stream(pooled).sum();
        Arrays.setAll(pooled, block -> pooled[block] / total);
        return total;
    }

    @Override
    public double evaluate(double[] mass, double[] slope) {
        double total = gather(mass, model);
        double error = 1;
        for (int sweep = 0; sweep < MAX_SWEEPS && error > TOLERANCE; sweep++) {
            // Over-relaxation is safe only near the solution.
            double power = error < 0.1 ? RELAXATION : 1;
            error = rescale(from, to, model, power) + rescale(to, from, data, power);
        }
        double value = cost(model, from) + cost(data, to) - selfCost(model) - dataCost;
        double mean = cost(model, from) - cost(model, self);
        Arrays.setAll(product, block -> entropy * Math.log(from[block] / self[block]) - mean);
        Arrays.setAll(slope, cell -> product[blockOf[cell]] * floor.slope(floor.apply(mass[cell])) / total);
        if (!Double.isFinite(value)) {
            restart();
        }
        return value;
    }

    /** Half of {@code OT(p, p)}, by the averaged symmetric iteration. */
    private double selfCost(double[] mass) {
        double error = 1;
        for (int sweep = 0; sweep < MAX_SWEEPS && error > TOLERANCE; sweep++) {
            error = rescale(self, self, mass, 0.5);
        }
        return cost(mass, self);
    }

    /** The mean of the dual potential that a scaling stands for. */
    private double cost(double[] mass, double[] scaling) {
        double sum = 0;
        for (int i = 0; i < mass.length; i++) {
            sum += mass[i] * Math.log(scaling[i] / mass[i]);
        }
        return entropy * sum;
    }

    /** Moves one side's scaling towards its marginal, and returns how far off that was. */
    private double rescale(double[] scaling, double[] other, double[] marginal, double power) {
        Arrays.fill(product, 0);
        for (int j = 0; j < other.length; j++) {
            double[] column = kernel[j];
            double weight = other[j];
            for (int i = 0; i < column.length; i++) {
                product[i] += column[i] * weight;
            }
        }
        double error = 0;
        for (int i = 0; i < scaling.length; i++) {
            double present = scaling[i] * product[i];
            double ratio = marginal[i] / present;
            error += Math.abs(present - marginal[i]);
            scaling[i] *= power > 1 && Math.abs(ratio - 1) > 0.5 ? ratio : Math.pow(ratio, power);
        }
        return error;
    }
}
