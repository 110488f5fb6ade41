package dev.simoom.core.mesh;

import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.IntArrayList;
import dev.simoom.core.geometry.Vec3;
import java.util.Arrays;
import java.util.BitSet;
import java.util.SortedMap;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The parts of a grid's cells that walls leave open, and how particles near a wall exchange with only those. */
public final class OpenCells {
    /** Says whether the upper face of a cell along an axis is open. */
    public interface Faces {
        boolean isOpen(int cell, int axis);
    }

    private final double[] volumes;
    private final BitSet closedFaces = new BitSet();
    private final Predicate<Vec3> solid;
    private final @Nullable ThinWalls thin;
    /** Two entries for each share: the cell that was deposited on, and the cell that receives it. */
    private final IntArrayList pairs = new IntArrayList();

    private final DoubleArrayList shares = new DoubleArrayList();

    /** The cells that come first in some pair. The pairs are in their order. */
    private final BitSet givers = new BitSet();

    /**
     * @param volumes each cell's volume over that of its box
     * @param receivers for a cell, the share of its deposit that each cell receives; empty if it keeps it all
     * @param thin null if no wall has fluid on both sides
     */
    public OpenCells(
            double[] volumes,
            Faces faces,
            IntFunction<SortedMap<Integer, Double>> receivers,
            Predicate<Vec3> solid,
            @Nullable ThinWalls thin) {
        this.thin = thin;
        this.volumes = volumes;
        this.solid = solid;
        for (int cell = 0; cell < volumes.length; cell++) {
            int from = cell;
            receivers.apply(cell).forEach((to, share) -> {
                pairs.add(from, to);
                givers.set(from);
                shares.add(share);
            });
            for (int axis = 0; axis < 3; axis++) {
                closedFaces.set(3 * cell + axis, !faces.isOpen(cell, axis));
            }
        }
    }

    /** Reads what {@link #toDoubles} wrote. It does not know the walls' shapes, so no point is solid. */
    OpenCells(double[] values, int cellCount, Supplier<? extends ThinWalls.Sight> sights) {
        volumes = Arrays.copyOf(values, cellCount);
        solid = point -> false;
        int at = cellCount + 1 + (int) values[cellCount];
        thin = at == cellCount + 1
                ? null
                : ThinWalls.fromDoubles(Arrays.copyOfRange(values, cellCount + 1, at), sights);
        int closed = (int) values[at++];
        for (int end = at + closed; at < end; at++) {
            closedFaces.set((int) values[at]);
        }
        for (; at < values.length; at += 3) {
            pairs.add((int) values[at], (int) values[at + 1]);
            givers.set((int) values[at]);
            shares.add(values[at + 2]);
        }
    }

    double[] toDoubles() {
        DoubleArrayList values = DoubleArrayList.from(volumes);
        double[] sides = thin == null ? new double[0] : thin.toDoubles();
        values.add(sides.length);
        values.add(sides);
        values.add(closedFaces.cardinality());
        closedFaces.stream().forEach(face -> values.add(face));
        for (int pair = 0; pair < shares.size(); pair++) {
            values.add(pairs.get(2 * pair), pairs.get(2 * pair + 1), shares.get(pair));
        }
        return values.toArray();
    }

    @Nullable
    ThinWalls thin() {
        return thin;
    }

    double volume(int cell) {
        return volumes[cell];
    }

    boolean isOpenAbove(int cell, int axis) {
        return !closedFaces.get(3 * cell + axis);
    }

    synchronized boolean isSolid(Vec3 point) {
        return solid.test(point);
    }

    /**
     * Moves deposits to the cells that receive them, in place.
     *
     * @param cells those that have deposits. It gains those that receive some
     */
    void handOver(double[] amounts, int components, BitSet cells) {
        BitSet giving = (BitSet) cells.clone();
        giving.and(givers);
        int[] from = giving.stream().toArray();
        double[] given = CellRows.gather(amounts, from, components);
        for (int cell : from) {
            Arrays.fill(amounts, components * cell, components * (cell + 1), 0);
        }
        for (int k = 0; k < from.length; k++) {
            for (int pair = firstPair(from[k]); pair < shares.size() && pairs.buffer[2 * pair] == from[k]; pair++) {
                int to = pairs.buffer[2 * pair + 1];
                cells.set(to);
                for (int c = 0; c < components; c++) {
                    amounts[components * to + c] += shares.buffer[pair] * given[components * k + c];
                }
            }
        }
    }

    /** Likewise, for deposits on any cell. */
    void handOver(double[] amounts, int components) {
        handOver(amounts, components, (BitSet) givers.clone());
    }

    /**
     * The transpose of {@link #handOver}, for a range of cells: each takes the mean of the cells that receive its deposit.
     *
     * @param onlyClosed whether open cells keep their own values
     */
    void takeMeans(double[] cells, double[] means, int components, int from, int to, boolean onlyClosed) {
        for (int pair = firstPair(from), last = -1; pair < shares.size() && pairs.buffer[2 * pair] < to; pair++) {
            int cell = pairs.buffer[2 * pair];
            int source = pairs.buffer[2 * pair + 1];
            for (int c = 0; c < components && !(onlyClosed && volumes[cell] > 0); c++) {
                double sum = cell == last ? means[components * cell + c] : 0;
                means[components * cell + c] = sum + shares.buffer[pair] * cells[components * source + c];
            }
            last = cell;
        }
    }

    /** The first pair of a cell, or of a later one. */
    private int firstPair(int cell) {
        int low = 0;
        for (int high = shares.size(); low < high; ) {
            int middle = (low + high) >>> 1;
            if (pairs.buffer[2 * middle] < cell) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
