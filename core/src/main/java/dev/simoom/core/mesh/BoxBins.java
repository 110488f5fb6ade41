package dev.simoom.core.mesh;

import dev.simoom.core.geometry.Box;
import dev.simoom.core.geometry.Vec3;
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

    // For each bin: a distance within which there is known to be no obstacle, and one within which there is; 0 if not
    // known.
    // Threads may overwrite one another's entries, since each is true.
    private final float[] clear;
    private final float[] blocked;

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
        clear = new float[offsets.length - 1];
        blocked = new float[clear.length];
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

    /**
     * True only if no obstacle's box is within a distance of a bin, along each axis.
     *
     * @param obstacles the same in every call
     */
    boolean isClear(int bin, double distance, BoxTree obstacles) {
        if (distance <= clear[bin]) {
            return true;
        }
        float tried = (float) (1.01 * distance);
        if (blocked[bin] > 0 && tried >= blocked[bin]) {
            return false;
        }
        boolean isClear = obstacles.next(0, box(bin).grow(tried + reach)) < 0;
        (isClear ? clear : blocked)[bin] = tried;
        return isClear;
    }

    /** The outer bins have no end. */
    private Box box(int bin) {
        int[] at = {bin % counts[0], bin / counts[0] % counts[1], bin / counts[0] / counts[1]};
        return new Box(
                Vec3.of(axis -> at[axis] == 0 ? -Double.MAX_VALUE : min[axis] + at[axis] / perWidth[axis]),
                Vec3.of(axis ->
                        at[axis] + 1 == counts[axis] ? Double.MAX_VALUE : min[axis] + (at[axis] + 1) / perWidth[axis]));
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
