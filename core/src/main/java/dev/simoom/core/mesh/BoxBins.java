package dev.simoom.core.mesh;

import java.util.Arrays;
import java.util.function.IntConsumer;

/**
 * Equal bins, each with the leaves of a {@link BoxTree} that reach into it, in the tree's order. For a point, they give
 * the candidates without the walk down the tree.
 */
final class BoxBins {
    /** Where a bin has more leaves than this, as among very fine cells, the tree is faster. */
    static final int CROWDED = 48;

    /** A limit for a mesh that fills little of its box. */
    private static final int MOST_BINS_PER_LEAF = 8;

    /** How far outside its box a point still finds a leaf. */
    final double reach;

    /** The leaves in each bin. */
    final Groups leaves;

    private final double[] min = new double[3];
    private final double[] perWidth = new double[3];
    private final int[] counts = {1, 1, 1};

    BoxBins(BoxTree tree, double reach) {
        this.reach = reach;
        int[] all = tree.leaves();
        if (all.length > 0) {
            chooseBins(tree, all);
        }
        int[] offsets = new int[counts[0] * counts[1] * counts[2] + 1];
        for (int leaf : all) {
            forEachBin(tree, leaf, bin -> offsets[bin + 1]++);
        }
        for (int bin = 1; bin < offsets.length; bin++) {
            offsets[bin] += offsets[bin - 1];
        }
        int[] items = new int[offsets[offsets.length - 1]];
        int[] next = offsets.clone();
        for (int leaf : all) {
            forEachBin(tree, leaf, bin -> items[next[bin]++] = leaf);
        }
        leaves = new Groups(offsets, items);
    }

    /** Bins are about half as wide as the mean box. */
    private void chooseBins(BoxTree tree, int[] all) {
        double[] wanted = new double[3];
        for (int axis = 0; axis < 3; axis++) {
            double widths = 0;
            for (int leaf : all) {
                widths += tree.corner(leaf, 3 + axis) - tree.corner(leaf, axis);
            }
            min[axis] = tree.corner(0, axis);
            wanted[axis] = 2 * (tree.corner(0, 3 + axis) - min[axis]) * all.length / widths;
        }
        double most = Math.min(1 << 24, (double) MOST_BINS_PER_LEAF * all.length);
        double scale = Math.min(1, StrictMath.cbrt(most / (wanted[0] * wanted[1] * wanted[2])));
        for (int axis = 0; axis < 3; axis++) {
            counts[axis] = Math.max(1, (int) (scale * wanted[axis]));
            perWidth[axis] = counts[axis] / (tree.corner(0, 3 + axis) - min[axis]);
        }
    }

    /** A point outside all bins gets the nearest. */
    int binOf(double x, double y, double z) {
        return index(0, x) + counts[0] * (index(1, y) + counts[1] * index(2, z));
    }

    private int index(int axis, double x) {
        return Math.max(0, Math.min(counts[axis] - 1, (int) ((x - min[axis]) * perWidth[axis])));
    }

    private void forEachBin(BoxTree tree, int leaf, IntConsumer action) {
        int[] ends = new int[6];
        // Twice the reach covers the rounding of the tree's own test.
        Arrays.setAll(ends, which -> index(which % 3, tree.corner(leaf, which) + (which < 3 ? -2 : 2) * reach));
        for (int k = ends[2]; k <= ends[5]; k++) {
            for (int j = ends[1]; j <= ends[4]; j++) {
                for (int i = ends[0]; i <= ends[3]; i++) {
                    action.accept(i + counts[0] * (j + counts[1] * k));
                }
            }
        }
    }
}
