package dev.simoom.thermal.scene;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongArrayList;
import java.util.Arrays;

/** A scene's spheres in the order of a {@link RowGrid}, for a {@link NeighbourSearch}. Only occupied rows are listed. */
final class SphereRows {
    final RowGrid grid;
    /** By the spheres' own indices. */
    final double[] position;

    /** The spheres' indices in order. */
    final int[] members;
    /** The members' positions. */
    final double[] packed;

    /** Of the rows, rising. */
    final long[] keys;
    /** Where each row's members begin. */
    final int[] starts;
    /** For each row, its members' least and greatest y, and then their least and greatest z. */
    final double[] bounds;

    SphereRows(Spheres spheres, RowGrid grid, Threads threads) {
        this.grid = grid;
        position = spheres.position;
        members = grid.order(spheres, threads);
        int inPlace = 0;
        while (inPlace < members.length && members[inPlace] == inPlace) {
            inPlace++;
        }
        packed = inPlace == members.length ? position : spheres.select(members, threads).position;
        LongArrayList found = new LongArrayList();
        IntArrayList first = new IntArrayList();
        for (int m = 0; m < members.length; m++) {
            long key = grid.keyOf(packed, m);
            if (m == 0 || key != found.get(found.size() - 1)) {
                found.add(key);
                first.add(m);
            }
        }
        first.add(members.length);
        keys = found.toArray();
        starts = first.toArray();
        bounds = new double[4 * keys.length];
        threads.forEach(keys.length, Threads.BLOCK, (from, to) -> {
            for (int row = from; row < to; row++) {
                measure(row, 1);
                measure(row, 2);
            }
        });
    }

    /** The first row whose key is at least this. */
    int rowFrom(long key) {
        int found = Arrays.binarySearch(keys, key);
        return found >= 0 ? found : -1 - found;
    }

    private void measure(int row, int axis) {
        double least = Double.POSITIVE_INFINITY;
        double greatest = Double.NEGATIVE_INFINITY;
        for (int m = starts[row]; m < starts[row + 1]; m++) {
            least = Math.min(least, packed[3 * m + axis]);
            greatest = Math.max(greatest, packed[3 * m + axis]);
        }
        bounds[4 * row + 2 * axis - 2] = least;
        bounds[4 * row + 2 * axis - 1] = greatest;
    }
}
