package dev.simoom.core.mesh;

import com.carrotsearch.hppc.sorting.QuickSort;
import dev.simoom.core.geometry.Bounds;
import dev.simoom.core.geometry.Box;
import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;

/**
 * A hierarchy of bounding boxes over items that are numbered so that near ones follow each other, as by {@link
 * #spatialOrder}. Each branch halves its range of items. A search meets the items in ascending order.
 */
public final class BoxTree {
    /** Coordinates are compared in this many steps. It is no round number, so that a grid's planes avoid the steps. */
    private static final double STEPS = 1_000_003.7;

    /** Branches and leaves in depth-first order: the lower and then the upper corner of each. */
    private final double[] corners;
    /** The entry that follows each entry's descendants. */
    private final int[] skip;
    /** A leaf's item; -1 for a branch. */
    private final int[] items;

    /** @param extent includes an item in the bounds that it is given */
    public BoxTree(int count, ObjIntConsumer<Bounds> extent) {
        skip = new int[Math.max(0, 2 * count - 1)];
        items = new int[skip.length];
        corners = new double[6 * skip.length];
        if (count > 0) {
            build(0, 0, count, extent);
        }
    }

    /** The points' numbers in the order of a k-d tree. It depends on where they lie, and not on how they were numbered. */
    public static int[] spatialOrder(double[] points) {
        int[] order = IntStream.range(0, points.length / 3).toArray();
        Bounds bounds = new Bounds();
        for (int at = 0; at < points.length; at += 3) {
            bounds.include(points[at], points[at + 1], points[at + 2]);
        }
        double perStep =
                STEPS / Math.max(Double.MIN_NORMAL * STEPS, bounds.box().diagonal());
        int[] steps = new int[points.length];
        Arrays.setAll(steps, at -> (int) Math.round((points[at] - bounds.min(at % 3)) * perStep));
        sort(order, 0, order.length, steps, points, -1);
        return order;
    }

    private static void sort(int[] order, int from, int to, int[] steps, double[] points, int sortedAlong) {
        if (to - from < 2) {
            return;
        }
        int axis = widestAxis(order, from, to, steps);
        if (axis != sortedAlong) {
            QuickSort.sort(order, from, to, (i, j) -> compare(3 * order[i], 3 * order[j], axis, steps, points));
        }
        sort(order, from, (from + to) >>> 1, steps, points, axis);
        sort(order, (from + to) >>> 1, to, steps, points, axis);
    }

    private static int compare(int a, int b, int axis, int[] steps, double[] points) {
        for (int k = axis; k < axis + 3; k++) {
            if (steps[a + k % 3] != steps[b + k % 3]) {
                return steps[a + k % 3] - steps[b + k % 3];
            }
        }
        return Arrays.compare(points, a, a + 3, points, b, b + 3);
    }

    private static int widestAxis(int[] order, int from, int to, int[] steps) {
        int widest = 0;
        int width = -1;
        for (int axis = 0; axis < 3; axis++) {
            int low = Integer.MAX_VALUE;
            int high = 0;
            for (int at = from; at < to; at++) {
                low = Math.min(low, steps[3 * order[at] + axis]);
                high = Math.max(high, steps[3 * order[at] + axis]);
            }
            widest = high - low > width ? axis : widest;
            width = Math.max(width, high - low);
        }
        return widest;
    }

    private Bounds build(int entry, int from, int to, ObjIntConsumer<Bounds> extent) {
        int middle = (from + to) >>> 1;
        Bounds bounds;
        if (to - from == 1) {
            bounds = new Bounds();
            extent.accept(bounds, from);
        } else {
            bounds = build(entry + 1, from, middle, extent);
            bounds.include(build(entry + 2 * (middle - from), middle, to, extent));
        }
        skip[entry] = entry + 2 * (to - from) - 1;
        items[entry] = to - from == 1 ? from : -1;
        for (int axis = 0; axis < 3; axis++) {
            corners[6 * entry + axis] = bounds.min(axis);
            corners[6 * entry + 3 + axis] = bounds.max(axis);
        }
        return bounds;
    }

    public int item(int leaf) {
        return items[leaf];
    }

    /** The first leaf from this entry on whose box is within reach of a point along every axis; -1 if there is none. */
    public int next(int entry, double x, double y, double z, double reach) {
        return next(entry, x - reach, y - reach, z - reach, x + reach, y + reach, z + reach);
    }

    /** The first leaf from this entry on whose box touches another; -1 if there is none. */
    int next(int entry, Box box) {
        return next(
                entry,
                box.min().x(),
                box.min().y(),
                box.min().z(),
                box.max().x(),
                box.max().y(),
                box.max().z());
    }

    private int next(int first, double x0, double y0, double z0, double x1, double y1, double z1) {
        for (int entry = first; entry < skip.length; ) {
            int at = 6 * entry;
            boolean touches = x1 >= corners[at]
                    && y1 >= corners[at + 1]
                    && z1 >= corners[at + 2]
                    && x0 <= corners[at + 3]
                    && y0 <= corners[at + 4]
                    && z0 <= corners[at + 5];
            if (touches && items[entry] >= 0) {
                return entry;
            }
            entry = touches ? entry + 1 : skip[entry];
        }
        return -1;
    }

    /** Visits the items whose boxes touch this one, in ascending order. */
    void forEachIn(Box box, IntConsumer action) {
        for (int leaf = next(0, box); leaf >= 0; leaf = next(leaf + 1, box)) {
            action.accept(items[leaf]);
        }
    }

    /** The entries that hold an item, in the items' order. */
    int[] leaves() {
        return IntStream.range(0, items.length)
                .filter(entry -> items[entry] >= 0)
                .toArray();
    }

    /** A coordinate of an entry's box: 0 to 2 for the lower corner, and 3 to 5 for the upper. Entry 0 holds all others. */
    double corner(int entry, int which) {
        return corners[6 * entry + which];
    }

    /** Whether an entry's box is within reach of a point along each axis. */
    boolean reaches(int entry, double x, double y, double z, double reach) {
        int at = 6 * entry;
        return x + reach >= corners[at]
                && x - reach <= corners[at + 3]
                && y + reach >= corners[at + 1]
                && y - reach <= corners[at + 4]
                && z + reach >= corners[at + 2]
                && z - reach <= corners[at + 5];
    }
}
