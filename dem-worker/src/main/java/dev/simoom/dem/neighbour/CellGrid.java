package dev.simoom.dem.neighbour;

import dev.simoom.core.geometry.Bounds;
import java.util.Arrays;

/**
 * Linked cells over a range of particles of similar size, which lie in cell order. Where there would be far more cells than
 * particles, the cell numbers are folded (taken modulo the length of a shorter table), so that empty space costs no memory.
 */
final class CellGrid {
    private static final int MAX_CELLS_PER_AXIS = 1 << 20;
    private static final int BUCKETS_PER_PARTICLE = 8;

    final Bounds bounds = new Bounds();
    double largestRadius;
    int from;
    int to;

    private final double[] perLength = new double[3];
    private final int[] cells = new int[3];
    /** Where each bucket's particles begin. */
    private int[] starts = {};

    // The axes, by how fast their cell index changes from one cell number to the next.
    private int fast;
    private int middle;
    private int slow;

    private int mask;
    private boolean folded;

    /**
     * Orders this grid's particles by cell.
     *
     * @param members the old indices of its particles, at {@code from} to {@code to}
     * @param order receives them sorted
     * @param buckets scratch
     * @param gap in radii, and {@code margin} in m, add up to the widest gap that a search looks across
     * @param slowest the axis that is split among threads, so that the particles at a border share few cache lines
     */
    void sort(double[] x, int[] members, int[] order, int[] buckets, double gap, double margin, int slowest) {
        slow = slowest;
        fast = slowest == 0 ? 1 : 0;
        middle = 3 - slow - fast;
        measure(x, members);
        double width = largestRadius * (2 + gap) + margin;
        for (int axis = 0; axis < 3; axis++) {
            double extent = bounds.max(axis) - bounds.min(axis);
            perLength[axis] = 1 / Math.max(width, extent / MAX_CELLS_PER_AXIS);
            // Odd, so that folding by a power of two does not lay whole rows on one another.
            cells[axis] = ((int) (extent * perLength[axis]) + 1) | 1;
        }
        long total = (long) cells[0] * cells[1] * cells[2];
        int most = Integer.highestOneBit((int) Math.min(1 << 29, (long) BUCKETS_PER_PARTICLE * (to - from) + 64)) << 1;
        folded = total > most;
        mask = most - 1;
        int size = (int) Math.min(total, most);
        if (starts.length < size + 2) {
            starts = new int[Math.min(most, size + size / 4) + 2];
        }
        Arrays.fill(starts, 0, size + 2, 0);
        count(x, members, buckets);
        accumulate(size);
        place(members, order, buckets);
    }

    private void measure(double[] x, int[] members) {
        bounds.clear();
        largestRadius = 0;
        for (int k = from; k < to; k++) {
            int i = 4 * members[k];
            bounds.include(x[i], x[i + 1], x[i + 2]);
            if (x[i + 3] > largestRadius) {
                largestRadius = x[i + 3];
            }
        }
    }

    private void count(double[] x, int[] members, int[] buckets) {
        for (int k = from; k < to; k++) {
            buckets[k] = (int) key(x, members[k]) & mask;
            starts[buckets[k] + 2]++;
        }
    }

    private void accumulate(int size) {
        int sum = from;
        for (int bucket = 0; bucket < size + 2; bucket++) {
            sum += starts[bucket];
            starts[bucket] = sum;
        }
    }

    private void place(int[] members, int[] order, int[] buckets) {
        for (int k = from; k < to; k++) {
            order[starts[buckets[k] + 1]++] = members[k];
        }
    }

    private long key(double[] x, int i) {
        return cell(fast, x[4 * i + fast])
                + cells[fast] * (cell(middle, x[4 * i + middle]) + (long) cells[middle] * cell(slow, x[4 * i + slow]));
    }

    private int cell(int axis, double position) {
        return Math.max(0, Math.min(cells[axis] - 1, (int) ((position - bounds.min(axis)) * perLength[axis])));
    }

    /** Whether an interval along an axis meets the particles' bounds. */
    boolean meets(int axis, double centre, double reach) {
        return centre + reach >= bounds.min(axis) && centre - reach <= bounds.max(axis);
    }

    /**
     * Appends each particle, from index {@code least} on, whose surface is nearer to the point than {@code reach}.
     *
     * @return the new number of hits; the array must have room for all of this grid's particles
     */
    int collect(double[] x, double px, double py, double pz, double reach, int least, int[] hits, int found) {
        double span = reach + largestRadius;
        double along = fast == 0 ? px : py;
        double across = middle == 1 ? py : pz;
        double through = slow == 0 ? px : slow == 1 ? py : pz;
        int firstCell = cell(fast, along - span);
        int width = cell(fast, along + span) - firstCell + 1;
        int firstRow = cell(middle, across - span);
        int lastRow = cell(middle, across + span);
        int lastLayer = cell(slow, through + span);
        int n = found;
        for (int layer = cell(slow, through - span); layer <= lastLayer; layer++) {
            for (int r = firstRow; r <= lastRow; r++) {
                long row = firstCell + cells[fast] * (r + (long) cells[middle] * layer);
                int bucket = (int) row & mask;
                int before = n;
                if (bucket + width <= mask + 1) {
                    n = scan(x, px, py, pz, reach, Math.max(least, starts[bucket]), starts[bucket + width], hits, n);
                } else {
                    int wrapped = Math.min(bucket, bucket + width - mask - 1);
                    n = scan(x, px, py, pz, reach, Math.max(least, starts[bucket]), to, hits, n);
                    n = scan(x, px, py, pz, reach, Math.max(least, from), starts[wrapped], hits, n);
                }
                if (folded && n > before) {
                    n = keepRow(x, hits, before, n, row, width);
                }
            }
        }
        return n;
    }

    private static int scan(
            double[] x, double px, double py, double pz, double reach, int first, int end, int[] hits, int found) {
        int n = found;
        for (int j = first; j < end; j++) {
            double dx = px - x[4 * j];
            double dy = py - x[4 * j + 1];
            double dz = pz - x[4 * j + 2];
            double range = reach + x[4 * j + 3];
            hits[n] = j;
            n += (int) (Double.doubleToRawLongBits(dx * dx + dy * dy + dz * dz - range * range) >>> 63);
        }
        return n;
    }

    /** Two rows of one search can fold onto the same buckets. Each hit counts in its own row only. */
    private int keepRow(double[] x, int[] hits, int first, int end, long row, int width) {
        int n = first;
        for (int k = first; k < end; k++) {
            long along = key(x, hits[k]) - row;
            if (along >= 0 && along < width) {
                hits[n++] = hits[k];
            }
        }
        return n;
    }
}
