package dev.simoom.thermal.scene;

import com.carrotsearch.hppc.sorting.IndirectSort;
import dev.simoom.core.geometry.Domain;
import java.util.Arrays;
import java.util.function.IntBinaryOperator;

/**
 * Divides space into rows along x, and so puts particles in an order: by row, then by x, then by id. The order is the same on
 * every worker, and keeps neighbours close together in memory. Sums over neighbours follow it, so they need no sorting.
 */
public final class RowGrid {
    /** In radii of the largest particle. */
    private static final double WIDTH = 4;

    private static final double MOST_ROWS = 1 << 30;

    final Domain domain;
    /** By axis; 1 along x. */
    final int[] rows = {1, 1, 1};

    private final double[] origin = new double[3];
    private final double[] perLength = new double[3];

    /** All workers must call it together. */
    public RowGrid(Domain domain, Spheres spheres, Workers workers) {
        this.domain = domain;
        double largest = workers.max(spheres.largestRadius())[0];
        for (int axis = 0; axis < 3; axis++) {
            double size = domain.box().size(axis);
            origin[axis] = domain.box().min().get(axis);
            rows[axis] = axis == 0 ? 1 : (int) Math.max(1, Math.min(MOST_ROWS, size / (WIDTH * largest)));
            perLength[axis] = rows[axis] / size;
        }
    }

    /** The spheres' indices in this order. */
    public int[] order(Spheres spheres, Threads threads) {
        int count = spheres.count();
        double[] x = spheres.position;
        long[] keys = new long[count];
        threads.forEach(count, Threads.LONG_BLOCK, (from, to) -> {
            for (int i = from; i < to; i++) {
                keys[i] = keyOf(x, i);
            }
        });
        IntBinaryOperator compare = (a, b) -> keys[a] != keys[b]
                ? Long.compare(keys[a], keys[b])
                : x[3 * a] != x[3 * b]
                        ? Double.compare(x[3 * a], x[3 * b])
                        : Long.compare(spheres.id[a], spheres.id[b]);
        int sorted = 1;
        while (sorted < count && compare.applyAsInt(sorted - 1, sorted) <= 0) {
            sorted++;
        }
        int[] order = new int[count];
        if (sorted >= count) {
            Arrays.setAll(order, i -> i);
            return order;
        }
        long first = Arrays.stream(keys).min().orElseThrow();
        long span = Arrays.stream(keys).max().orElseThrow() - first + 1;
        if (span > 4L * count + 4096) {
            return IndirectSort.mergesort(0, count, compare);
        }
        int[] starts = new int[(int) span + 1];
        for (long key : keys) {
            starts[(int) (key - first)]++;
        }
        for (int row = 1; row < starts.length; row++) {
            starts[row] += starts[row - 1];
        }
        // The upper half of an entry is x to a float's precision, which nearly always decides.
        long[] entries = new long[count];
        for (int i = 0; i < count; i++) {
            float along = (float) Math.max(0, x[3 * i] - origin[0]);
            entries[--starts[(int) (keys[i] - first)]] = (long) Float.floatToRawIntBits(along) << 32 | i;
        }
        threads.forEach((int) span, (int) Math.max(1, span * Threads.LONG_BLOCK / count), (from, to) -> {
            for (int row = from; row < to; row++) {
                sortRow(entries, starts[row], starts[row + 1], compare, order);
            }
        });
        return order;
    }

    /** The number of the row that holds a sphere's centre. The outermost rows extend beyond the domain. */
    long keyOf(double[] position, int i) {
        return key(within(1, row(1, position[3 * i + 1])), within(2, row(2, position[3 * i + 2])));
    }

    long key(long y, long z) {
        return z * rows[1] + y;
    }

    /** Beyond a periodic face, the rows are counted on. */
    long row(int axis, double coordinate) {
        long row = (long) Math.floor((coordinate - origin[axis]) * perLength[axis]);
        return domain.isPeriodic(axis) ? row : within(axis, row);
    }

    private long within(int axis, long row) {
        return Math.max(0, Math.min(rows[axis] - 1, row));
    }

    private static void sortRow(long[] entries, int from, int to, IntBinaryOperator compare, int[] order) {
        Arrays.sort(entries, from, to);
        for (int k = from; k < to; k++) {
            int i = (int) entries[k];
            int at = k;
            for (;
                    at > from
                            && entries[at - 1] >>> 32 == entries[k] >>> 32
                            && compare.applyAsInt(order[at - 1], i) > 0;
                    at--) {
                order[at] = order[at - 1];
            }
            order[at] = i;
        }
    }
}
