package dev.simoom.thermal.scene;

import com.carrotsearch.hppc.DoubleArrayList;
import dev.simoom.core.geometry.Bounds;
import dev.simoom.core.geometry.Domain;
import java.util.Arrays;

/**
 * A cell list that finds the centres near a particle, including periodic images. The order of the results does not
 * depend on the cells.
 */
public final class SphereCells {
    private static final int WIDEST_DIGIT = 7;

    private final double[] position;
    private final double[] period = new double[3];
    private final double[] origin = new double[3];
    private final double[] density = new double[3];
    private final int[] cells = new int[3];
    private final int[] first;
    private final int[] members;
    /** The members' positions, so that a row of cells is read in one sweep. */
    private final double[] packed;

    /** The bits of an index that one pass of the sort takes. */
    private final int digit;

    private final int passes;
    private final int[] tally;

    /**
     * The search results. The upper half of each is the particle's index. The lower half is its slot: the order in
     * which it was found.
     */
    private long[] found = new long[64];

    private long[] spare = new long[64];
    /** By slot. */
    private double[] squares = new double[64];
    /** For each sweep that found any: the slot after its last, and its shift along x, y and z. */
    private final DoubleArrayList sweeps = new DoubleArrayList();

    private int centre;
    private int count;

    /** @param range the typical search distance */
    public SphereCells(Spheres spheres, Domain domain, double range) {
        position = spheres.position;
        Bounds bounds = new Bounds();
        for (int i = 0; i < spheres.count(); i++) {
            bounds.include(position[3 * i], position[3 * i + 1], position[3 * i + 2]);
        }
        double[] size = new double[3];
        for (int axis = 0; axis < 3; axis++) {
            period[axis] = domain.isPeriodic(axis) ? domain.period(axis) : 0;
            origin[axis] = period[axis] > 0 ? domain.box().min().get(axis) : bounds.min(axis);
            size[axis] = period[axis] > 0 ? period[axis] : Math.max(1e-12, bounds.max(axis) - bounds.min(axis));
        }
        // A row along x is read in one sweep, so its cells can be small. More rows pay off only when there are many
        // neighbours.
        double across = spheres.count() > 0 && range > 6 * spheres.radius[0] ? 0.5 : 1;
        double[] shape = {0.125, across, across};
        double cellCount;
        double scale = Math.max(range, 1e-12);
        do {
            for (int axis = 0; axis < 3; axis++) {
                cells[axis] = (int) Math.max(1, size[axis] / (shape[axis] * scale));
                density[axis] = cells[axis] / size[axis];
            }
            cellCount = (double) cells[0] * cells[1] * cells[2];
            scale *= 1.25;
        } while (cellCount > 4.0 * spheres.count() + 64);
        int bits = Integer.SIZE - Integer.numberOfLeadingZeros(spheres.count());
        passes = (bits + WIDEST_DIGIT - 1) / WIDEST_DIGIT;
        digit = (bits + passes - 1) / Math.max(1, passes);
        tally = new int[1 << Math.max(0, digit)];
        first = new int[cells[0] * cells[1] * cells[2] + 1];
        members = new int[spheres.count()];
        packed = new double[position.length];
        fill();
    }

    /** Finds the centres nearer than a range, by index and then by offset, and returns their number. */
    public int search(int i, double range) {
        centre = i;
        count = 0;
        sweeps.elementsCount = 0;
        if (!(range * range > 0)) {
            return 0;
        }
        int lastX = bound(i, 0, range);
        int firstX = bound(i, 0, -range);
        int lastY = bound(i, 1, range);
        int firstY = bound(i, 1, -range);
        for (int z = bound(i, 2, -range), lastZ = bound(i, 2, range); z <= lastZ; z++) {
            int imageZ = Math.floorDiv(z, cells[2]);
            for (int y = firstY; y <= lastY; y++) {
                int imageY = y >= 0 && y < cells[1] ? 0 : Math.floorDiv(y, cells[1]);
                int row = cells[0] * (y - imageY * cells[1] + cells[1] * (z - imageZ * cells[2]));
                int imageX = firstX >= 0 ? 0 : Math.floorDiv(firstX, cells[0]);
                for (; imageX * cells[0] <= lastX; imageX++) {
                    int from = first[row + Math.max(0, firstX - imageX * cells[0])];
                    int to = first[row + Math.min(cells[0], lastX + 1 - imageX * cells[0])];
                    sweep(i, from, to, imageX * period[0], imageY * period[1], imageZ * period[2], range * range);
                }
            }
        }
        // The sort is stable, and a particle's images were found in order of their offsets along z, y and x, for any
        // cells.
        sort();
        int self = 0;
        while (other(self) != i || squares[(int) found[self]] != 0) {
            self++;
        }
        System.arraycopy(found, self + 1, found, self, --count - self);
        return count;
    }

    public int other(int k) {
        return (int) (found[k] >>> 32);
    }

    /** From the particle searched around, to this one. */
    public double offset(int k, int axis) {
        int sweep = 0;
        while (sweeps.get(sweep) <= (int) found[k]) {
            sweep += 4;
        }
        return (position[3 * other(k) + axis] - position[3 * centre + axis]) + sweeps.get(sweep + 1 + axis);
    }

    public double distance(int k) {
        return Math.sqrt(squares[(int) found[k]]);
    }

    private void sweep(int i, int from, int to, double shiftX, double shiftY, double shiftZ, double limit) {
        if (count + to - from > found.length) {
            found = Arrays.copyOf(found, 2 * (count + to - from));
            squares = Arrays.copyOf(squares, found.length);
            spare = new long[found.length];
        }
        double x = position[3 * i];
        double y = position[3 * i + 1];
        double z = position[3 * i + 2];
        int slot = count;
        for (int m = from; m < to; m++) {
            double dx = (packed[3 * m] - x) + shiftX;
            double dy = (packed[3 * m + 1] - y) + shiftY;
            double dz = (packed[3 * m + 2] - z) + shiftZ;
            double squared = dx * dx + dy * dy + dz * dz;
            // Write every candidate, and use the sign bit to keep those in range. A branch would often be mispredicted.
            squares[slot] = squared;
            found[slot] = (long) members[m] << 32 | slot;
            slot += (int) (Double.doubleToRawLongBits(squared - limit) >>> 63);
        }
        if (slot > count) {
            sweeps.add(slot, shiftX);
            sweeps.add(shiftY, shiftZ);
        }
        count = slot;
    }

    /** A stable radix sort by index. A comparison sort took most of a search's time. */
    private void sort() {
        int mask = tally.length - 1;
        for (int pass = 0, shift = 32; pass < passes; pass++, shift += digit) {
            long[] from = found;
            long[] to = spare;
            Arrays.fill(tally, 0);
            for (int k = 0; k < count; k++) {
                tally[(int) (from[k] >>> shift) & mask]++;
            }
            for (int value = 0, before = 0; value <= mask; value++) {
                int these = tally[value];
                tally[value] = before;
                before += these;
            }
            for (int k = 0; k < count; k++) {
                to[tally[(int) (from[k] >>> shift) & mask]++] = from[k];
            }
            found = to;
            spare = from;
        }
    }

    /**
     * The cell at a distance from a particle, with a margin for round-off. Beyond a periodic face, the index is not
     * wrapped.
     */
    private int bound(int i, int axis, double distance) {
        double cell = Math.floor((position[3 * i + axis] + 1.000001 * distance - origin[axis]) * density[axis]);
        return (int) (period[axis] > 0 ? cell : Math.max(0, Math.min(cells[axis] - 1, cell)));
    }

    private void fill() {
        int[] cell = new int[members.length];
        for (int i = 0; i < cell.length; i++) {
            for (int axis = 2; axis >= 0; axis--) {
                cell[i] = cell[i] * cells[axis] + Math.min(cells[axis] - 1, bound(i, axis, 0));
            }
            first[cell[i]]++;
        }
        for (int c = 1; c < first.length; c++) {
            first[c] += first[c - 1];
        }
        for (int i = cell.length - 1; i >= 0; i--) {
            int m = --first[cell[i]];
            members[m] = i;
            System.arraycopy(position, 3 * i, packed, 3 * m, 3);
        }
    }
}
