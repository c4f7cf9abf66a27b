package org.ergoscope.numerics.internal.density;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A multifrontal LU factorisation of {@code A = γ I - K}, for a {@link StencilMatrix} {@code K}. The ordering and all
 * storage are settled once, and one factorisation serves both {@code A x = b} and {@code Aᵀ x = b}; EJML's sparse LU
 * offers none of these. It does not pivot. That is stable for the upwind operator, which is column diagonally dominant;
 * for the third-order one, which is only dissipative, the tests check the residual. An instance serves one thread.
 */
final class SparseLu {
    /** A front with its share of the factors: for pivot {@code k}, row {@code k} of U and column {@code k} of L. */
    private static final class Node {
        final Front front;
        final List<Node> children = new ArrayList<>();
        final double[] upper;
        final double[] lower;
        /** Where the front's later cells, and the row and column of each of its slots, lie in the dense matrices. */
        final int[] inParent;

        final int[] slotRows;
        final int[] slotColumns;

        Node(Front front) {
            this.front = front;
            upper = new double[front.pivots() * front.cells().length];
            lower = new double[upper.length];
            inParent = new int[front.cells().length - front.pivots()];
            slotRows = new int[front.slots().length];
            slotColumns = new int[front.slots().length];
        }
    }

    private final StencilMatrix matrix;
    private final List<Node> order = new ArrayList<>();
    private final Node root;
    /** One dense matrix for each depth of the tree, as large as its largest front. */
    private final List<double[][]> workspaces = new ArrayList<>();

    private final double[] gathered;

    SparseLu(StencilMatrix matrix) {
        this.matrix = matrix;
        root = plan(Front.dissect(matrix), 0, new int[matrix.cells.size()]);
        gathered = new double[workspaces.stream().mapToInt(w -> w.length).max().orElseThrow()];
    }

    private Node plan(Front front, int depth, int[] places) {
        int size = front.cells().length;
        if (depth == workspaces.size()) {
            workspaces.add(new double[size][size]);
        } else if (workspaces.get(depth).length < size) {
            workspaces.set(depth, new double[size][size]);
        }
        Node node = new Node(front);
        front.children().forEach(child -> node.children.add(plan(child, depth + 1, places)));
        for (int i = 0; i < size; i++) {
            places[front.cells()[i]] = i;
        }
        for (Node child : node.children) {
            Arrays.setAll(child.inParent, i -> places[child.front.cells()[child.front.pivots() + i]]);
        }
        Arrays.setAll(node.slotRows, i -> places[matrix.row(front.slots()[i])]);
        Arrays.setAll(node.slotColumns, i -> places[matrix.columns[front.slots()[i]]]);
        order.add(node);
        return node;
    }

    /** Factors {@code shift I - K}, for the matrix's present values. */
    void factor(double shift) {
        factor(root, 0, shift);
    }

    private void factor(Node node, int depth, double shift) {
        double[][] dense = workspaces.get(depth);
        int[] cells = node.front.cells();
        for (int i = 0; i < cells.length; i++) {
            Arrays.fill(dense[i], 0, cells.length, 0);
            dense[i][i] = i < node.front.pivots() ? shift - matrix.diagonal(cells[i]) : 0;
        }
        int[] slots = node.front.slots();
        for (int i = 0; i < slots.length; i++) {
            dense[node.slotRows[i]][node.slotColumns[i]] = -matrix.values[slots[i]];
        }
        for (Node child : node.children) {
            factor(child, depth + 1, shift);
            addRemainder(child, workspaces.get(depth + 1), dense);
        }
        eliminate(node, dense);
    }

    private static void addRemainder(Node child, double[][] from, double[][] to) {
        int pivots = child.front.pivots();
        int[] places = child.inParent;
        for (int i = 0; i < places.length; i++) {
            double[] source = from[pivots + i];
            double[] target = to[places[i]];
            for (int j = 0; j < places.length; j++) {
                target[places[j]] += source[pivots + j];
            }
        }
    }

    /** Row by row, two pivots at a time, which halves the passes over each row. */
    private static void eliminate(Node node, double[][] dense) {
        int size = node.front.cells().length;
        int pivots = node.front.pivots();
        for (int i = 0; i < size; i++) {
            double[] row = dense[i];
            int limit = Math.min(i, pivots);
            for (int k = 0; k < limit; k += 2) {
                double[] first = dense[k];
                double a = row[k] / first[k];
                node.lower[k * size + i] = a;
                if (k + 1 < limit) {
                    double[] second = dense[k + 1];
                    double b = (row[k + 1] - a * first[k + 1]) / second[k + 1];
                    node.lower[(k + 1) * size + i] = b;
                    subtract(row, a, first, b, second, k + 2, size);
                } else {
                    subtract(row, a, first, 0, first, k + 1, size);
                }
            }
            if (i < pivots) {
                System.arraycopy(row, i, node.upper, i * size + i, size - i);
                node.lower[i * size + i] = 1;
            }
        }
    }

    private static void subtract(double[] row, double a, double[] first, double b, double[] second, int from, int to) {
        if (a != 0 || b != 0) {
            for (int j = from; j < to; j++) {
                row[j] -= a * first[j] + b * second[j];
            }
        }
    }

    /** Overwrites {@code b} with the solution of {@code A x = b}. */
    void solve(double[] b) {
        order.forEach(node -> forward(node.front, node.lower, b));
        for (int i = order.size() - 1; i >= 0; i--) {
            backward(order.get(i).front, order.get(i).upper, b);
        }
    }

    /** Overwrites {@code b} with the solution of {@code Aᵀ x = b}, since {@code Aᵀ = Uᵀ Lᵀ}. */
    void solveTransposed(double[] b) {
        order.forEach(node -> forward(node.front, node.upper, b));
        for (int i = order.size() - 1; i >= 0; i--) {
            backward(order.get(i).front, order.get(i).lower, b);
        }
    }

    private static void forward(Front front, double[] columns, double[] x) {
        int[] cells = front.cells();
        for (int k = 0, at = 0; k < front.pivots(); k++, at += cells.length) {
            double value = x[cells[k]] / columns[at + k];
            x[cells[k]] = value;
            for (int i = k + 1; i < cells.length; i++) {
                x[cells[i]] -= columns[at + i] * value;
            }
        }
    }

    private void backward(Front front, double[] rows, double[] x) {
        int[] cells = front.cells();
        for (int i = 0; i < cells.length; i++) {
            gathered[i] = x[cells[i]];
        }
        for (int k = front.pivots() - 1; k >= 0; k--) {
            int at = k * cells.length;
            double sum = gathered[k];
            for (int j = k + 1; j < cells.length; j++) {
                sum -= rows[at + j] * gathered[j];
            }
            gathered[k] = sum / rows[at + k];
            x[cells[k]] = gathered[k];
        }
    }
}
