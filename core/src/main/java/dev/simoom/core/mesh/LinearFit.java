package dev.simoom.core.mesh;

import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.IntArrayList;
import dev.simoom.core.geometry.Vec3;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Weights that give a linear field's value at a point exactly, from its values at nodes around it. They are those of a
 * least-squares fit in which a node counts by its inverse squared distance.
 */
final class LinearFit {
    /** The most that the weights' magnitudes may sum to. Beyond it the fit would amplify the field's noise. */
    private static final double MAX_GAIN = 4;
    /** Nodes that lie within this share of their spread from a plane through the point are in that plane. */
    private static final double FLAT = 1e-10;

    private final IntArrayList nodes = new IntArrayList();
    private final DoubleArrayList offsets = new DoubleArrayList();

    void clear() {
        nodes.elementsCount = 0;
        offsets.elementsCount = 0;
    }

    /** Adds a node, unless it is there at this offset. Across a cyclic patch, one node can be at several. */
    void add(int node, Vec3 offset) {
        for (int k = 0; k < nodes.size(); k++) {
            if (nodes.buffer[k] == node
                    && Vec3.at(offsets.buffer, 3 * k).minus(offset).length() <= 1e-3 * offset.length()) {
                return;
            }
        }
        nodes.add(node);
        offsets.add(offset.x(), offset.y());
        offsets.add(offset.z());
    }

    /** Adds the weights as a row. Returns false, and adds nothing, if these nodes cannot give sound ones. */
    boolean addRow(WeightRows rows) {
        double[] roots = inverseDistances();
        double[] weights = solve(roots);
        if (weights == null) {
            return false;
        }
        // Weights that are not negative cannot overshoot, so prefer them if they exist.
        for (double[] trial = weights; trial != null; trial = solve(roots)) {
            boolean negative = false;
            for (int k = 0; k < roots.length; k++) {
                if (trial[k] < -FLAT) {
                    roots[k] = 0;
                    negative = true;
                }
            }
            if (!negative) {
                weights = trial;
                break;
            }
        }
        addRow(rows, weights);
        return true;
    }

    /** The last resort, which is not exact. */
    void addMeanRow(WeightRows rows) {
        addRow(rows, inverseDistances());
    }

    private void addRow(WeightRows rows, double[] weights) {
        for (int k = 0; k < weights.length; k++) {
            rows.add(nodes.get(k), weights[k]);
        }
        rows.endRow();
    }

    private double[] inverseDistances() {
        double[] roots = new double[nodes.size()];
        Arrays.setAll(roots, k -> 1 / (Vec3.at(offsets.buffer, 3 * k).length() + 1e-100));
        return roots;
    }

    /** Takes the offsets' three columns out of the constant one by Gram-Schmidt. What remains is the weights. */
    private double @Nullable [] solve(double[] roots) {
        double[][] columns = new double[3][roots.length];
        for (int at = 0; at < offsets.size(); at++) {
            columns[at % 3][at / 3] = roots[at / 3] * offsets.buffer[at];
        }
        double[] rest = roots.clone();
        double[][] basis = new double[3][];
        int rank = 0;
        for (; rank < 3; rank++) {
            double[] longest = columns[0];
            for (double[] column : columns) {
                longest = dot(column, column) > dot(longest, longest) ? column : longest;
            }
            if (dot(longest, longest) <= FLAT * FLAT * roots.length) {
                break;
            }
            basis[rank] = longest.clone();
            // A second pass removes the round-off of the first.
            for (int pass = 0; pass < 2; pass++) {
                for (int k = 0; k <= rank; k++) {
                    for (double[] column : columns) {
                        remove(column, basis[k]);
                    }
                    remove(rest, basis[k]);
                }
            }
        }
        double total = dot(rest, roots);
        double gain = 0;
        for (int k = 0; k < rest.length; k++) {
            rest[k] *= roots[k] / total;
            gain += Math.abs(rest[k]);
        }
        return total > 1e-8 * dot(roots, roots) && gain <= MAX_GAIN ? rest : null;
    }

    private static void remove(double[] vector, double[] direction) {
        double share = dot(vector, direction) / dot(direction, direction);
        for (int k = 0; k < vector.length; k++) {
            vector[k] -= share * direction[k];
        }
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int k = 0; k < a.length; k++) {
            sum += a[k] * b[k];
        }
        return sum;
    }
}
