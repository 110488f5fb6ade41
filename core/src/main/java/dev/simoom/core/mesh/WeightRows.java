package dev.simoom.core.mesh;

import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;

/** A sparse matrix: for each row, some nodes with a weight each. It is filled row by row, and then only read. */
final class WeightRows {
    private final IntArrayList ends = IntArrayList.from(0);
    private final IntArrayList nodes = new IntArrayList();
    private final DoubleArrayList weights = new DoubleArrayList();

    /** Adds to the current row. */
    void add(int node, double weight) {
        for (int at = ends.get(ends.size() - 1); at < nodes.size(); at++) {
            if (nodes.get(at) == node) {
                weights.buffer[at] += weight;
                return;
            }
        }
        if (weight != 0) {
            nodes.add(node);
            weights.add(weight);
        }
    }

    /** Scales the current row so that it sums to 1, and starts the next. */
    void endRow() {
        int from = ends.get(ends.size() - 1);
        double sum = 0;
        for (int at = from; at < nodes.size(); at++) {
            sum += weights.get(at);
        }
        for (int at = from; at < nodes.size(); at++) {
            weights.buffer[at] /= sum;
        }
        ends.add(nodes.size());
    }

    /** Sets the values of the nodes from {@code first} on, one a row, to their weighted sums. */
    void gather(double[] values, int components, int first, Nodes.Limit limit, CellThreads threads) {
        threads.forRanges(ends.size() - 1, (from, to) -> {
            for (int row = from; row < to; row++) {
                if (ends.buffer[row] < ends.buffer[row + 1]
                        && Double.isNaN(values[components * nodes.buffer[ends.buffer[row]]])) {
                    Arrays.fill(values, components * (first + row), components * (first + row + 1), Double.NaN);
                } else if (components == 3 && limit == Nodes.Limit.NONE) {
                    gatherVector(values, first, row);
                } else {
                    gather(values, components, first, row, limit);
                }
            }
        });
    }

    private void gather(double[] values, int components, int first, int row, Nodes.Limit limit) {
        int[] columns = nodes.buffer;
        double[] factors = weights.buffer;
        for (int c = 0; c < components; c++) {
            double sum = 0;
            for (int at = ends.buffer[row], to = ends.buffer[row + 1]; at < to; at++) {
                sum += factors[at] * values[components * columns[at] + c];
            }
            values[components * (first + row) + c] =
                    limit == Nodes.Limit.NONE ? sum : limited(sum, values, components, c, row, limit);
        }
    }

    /** The three sums do not wait for one another, which makes this much faster than one component at a time. */
    private void gatherVector(double[] values, int first, int row) {
        int[] columns = nodes.buffer;
        double[] factors = weights.buffer;
        double x = 0;
        double y = 0;
        double z = 0;
        for (int at = ends.buffer[row], to = ends.buffer[row + 1]; at < to; at++) {
            x += factors[at] * values[3 * columns[at]];
            y += factors[at] * values[3 * columns[at] + 1];
            z += factors[at] * values[3 * columns[at] + 2];
        }
        values[3 * (first + row)] = x;
        values[3 * (first + row) + 1] = y;
        values[3 * (first + row) + 2] = z;
    }

    /** Divides one row's amounts among its nodes, and marks those. */
    void share(int row, double[] amounts, double[] into, BitSet marks) {
        for (int at = ends.buffer[row]; at < ends.buffer[row + 1]; at++) {
            int node = nodes.buffer[at];
            marks.set(node);
            for (int c = 0; c < amounts.length; c++) {
                into[amounts.length * node + c] += weights.buffer[at] * amounts[c];
            }
        }
    }

    /** The transpose of {@link #gather}: adds the amounts of the nodes from {@code first} on to those of their rows. */
    void scatter(double[] amounts, int components, int first) {
        int[] columns = nodes.buffer;
        double[] factors = weights.buffer;
        for (int row = 0; row + 1 < ends.size(); row++) {
            for (int c = 0; c < components; c++) {
                double amount = amounts[components * (first + row) + c];
                for (int at = ends.buffer[row]; amount != 0 && at < ends.buffer[row + 1]; at++) {
                    amounts[components * columns[at] + c] += factors[at] * amount;
                }
            }
        }
    }

    private double limited(double sum, double[] values, int components, int component, int row, Nodes.Limit limit) {
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (int at = ends.buffer[row]; at < ends.buffer[row + 1]; at++) {
            double value = values[components * nodes.buffer[at] + component];
            low = value < low ? value : low;
            high = value > high ? value : high;
        }
        return limit == Nodes.Limit.POSITIVE
                ? Math.max(sum, Math.min(low, 0.25 * low))
                : Math.max(low, Math.min(high, sum));
    }
}
