package org.ergoscope.benchmarks.experiments;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The paper's error for Van der Pol: the exact squared Wasserstein distance between 50 × 50 histograms on [-4, 4] ×
 * [-5, 5]. It is found by successive shortest paths, and shares no code with the smoothed distance that a fit can use.
 */
final class Transport {
    private static final int BINS = 50;
    private static final double[] HALF_WIDTHS = {4, 5};
    private static final double NOTHING = 1e-13;

    private final double[] supply;
    private final double[] demand;
    private final double[][] cost;
    private final double[][] plan;
    /** For the sources and then the sinks. */
    private final double[] potential;

    private Transport(double[] from, double[] to) {
        int[] sources = IntStream.range(0, from.length).filter(i -> from[i] > 0).toArray();
        int[] sinks = IntStream.range(0, to.length).filter(i -> to[i] > 0).toArray();
        supply = Arrays.stream(sources).mapToDouble(i -> from[i]).toArray();
        demand = Arrays.stream(sinks).mapToDouble(i -> to[i]).toArray();
        cost = Arrays.stream(sources)
                .mapToObj(a -> Arrays.stream(sinks)
                        .mapToDouble(b -> squaredDistance(a, b))
                        .toArray())
                .toArray(double[][]::new);
        plan = new double[sources.length][sinks.length];
        potential = new double[sources.length + sinks.length];
    }

    /** Between two sets of points, each given as its two columns. A point outside the box counts at its edge. */
    static double squaredWasserstein(double[][] a, double[][] b) {
        return new Transport(histogram(a), histogram(b)).solve();
    }

    private static double[] histogram(double[][] columns) {
        double[] mass = new double[BINS * BINS];
        for (int i = 0; i < columns[0].length; i++) {
            mass[bin(columns[0][i], 0) * BINS + bin(columns[1][i], 1)] += 1.0 / columns[0].length;
        }
        return mass;
    }

    private static int bin(double value, int axis) {
        return Math.max(0, Math.min(BINS - 1, (int) ((value / HALF_WIDTHS[axis] + 1) / 2 * BINS)));
    }

    private static double squaredDistance(int a, int b) {
        int across = a / BINS - b / BINS;
        double x = across * 2 * HALF_WIDTHS[0] / BINS;
        double y = (a % BINS - b % BINS) * 2 * HALF_WIDTHS[1] / BINS;
        return x * x + y * y;
    }

    private double solve() {
        double total = 0;
        for (int source = 0; source < supply.length; source++) {
            while (supply[source] > NOTHING && Arrays.stream(demand).anyMatch(d -> d > NOTHING)) {
                total += ship(source);
            }
        }
        return total;
    }

    /** Sends what it can along the cheapest path to a sink with room, and returns the cost. */
    private double ship(int source) {
        int[] previous = new int[potential.length];
        int end = search(source, previous);
        int n = supply.length;
        double amount = Math.min(supply[source], demand[end - n]);
        for (int from = previous[end]; from != source; from = previous[previous[from]]) {
            amount = Math.min(amount, plan[from][previous[from] - n]);
        }
        double price = 0;
        for (int node = end; node != source; node = previous[node]) {
            int sign = node >= n ? 1 : -1;
            int i = Math.min(node, previous[node]);
            int j = Math.max(node, previous[node]) - n;
            plan[i][j] += sign * amount;
            price += sign * cost[i][j];
        }
        supply[source] -= amount;
        demand[end - n] -= amount;
        return amount * price;
    }

    /** Dijkstra's search on costs that the potentials keep non-negative. */
    private int search(int source, int[] previous) {
        int n = supply.length;
        double[] distance = new double[potential.length];
        boolean[] settled = new boolean[potential.length];
        Arrays.fill(distance, Double.POSITIVE_INFINITY);
        distance[source] = 0;
        int node = source;
        while (node < n || demand[node - n] <= NOTHING) {
            settled[node] = true;
            int nearest = -1;
            for (int next = 0; next < distance.length; next++) {
                if (!settled[next]) {
                    double length = distance[node] + edge(node, next) + potential[node] - potential[next];
                    if (length < distance[next]) {
                        distance[next] = length;
                        previous[next] = node;
                    }
                    nearest = nearest < 0 || distance[next] < distance[nearest] ? next : nearest;
                }
            }
            node = nearest;
        }
        for (int i = 0; i < potential.length; i++) {
            potential[i] += Math.min(distance[i], distance[node]);
        }
        return node;
    }

    private double edge(int from, int to) {
        int n = supply.length;
        if (from < n && to >= n) {
            return cost[from][to - n];
        }
        return from >= n && to < n && plan[to][from - n] > 0 ? -cost[to][from - n] : Double.POSITIVE_INFINITY;
    }
}
